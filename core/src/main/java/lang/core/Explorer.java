package lang.core;

import java.util.List;
import java.util.function.Supplier;
import lang.core.runtime.Context;
import org.jspecify.annotations.Nullable;

/**
 * Runs a program under every order of events that its language allows, for {@code lang explore}.
 */
public interface Explorer {
  /** What a search reports to. */
  interface Search {
    /** The most steps that one run may take. */
    int maxSteps();

    /** What the program has written to standard output since the last call. */
    String takeOutput();

    /**
     * A run has ended, by itself or by what it threw. The schedule is asked for only if the outcome
     * is new.
     */
    void ended(String output, @Nullable Throwable thrown, Supplier<String> schedule);

    /** A run was given up, since it was too long or would never end. */
    void cut();

    /** No order is left to try. */
    void finished(long steps);
  }

  /**
   * Called before the program runs: its run is to be a search. Cancelling the run ends the search.
   */
  void arrange(Context context, Search search);

  /**
   * Whether an option of the dialect chooses or shows one order, and so has no place in a search.
   */
  boolean chooses(Flag flag);

  /** The options of {@code lang run} that replay and show a schedule. */
  List<String> replay(String schedule);
}
