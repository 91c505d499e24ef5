package lang.ticktock.actors.model;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import lang.core.runtime.Closure;
import lang.core.source.Span;
import lang.core.value.Nil;
import org.jspecify.annotations.Nullable;

/**
 * A journal is the replay log that lets a handler be suspended without holding a thread. A handler
 * that may wait records here the result of each operation that must not be repeated. To wait, it
 * returns; to resume, it is run again from its start, and takes the recorded results in place of
 * those operations until it is back where it stopped.
 */
public final class Journal {
  /** A handler with its arguments. */
  @SuppressWarnings("ArrayRecordComponent") // Invocations are never compared.
  public record Invocation(Closure handler, Object[] stateArguments, Object[] messageArguments) {}

  /** A call that may wait, with the names of the variables that are in scope there. */
  public record WaitSite(Span span, List<String> variables) {}

  /** Where the handler has stopped, and the values of those variables. It is for a debugger. */
  @SuppressWarnings("ArrayRecordComponent") // Suspensions are never compared.
  public record Suspension(WaitSite site, Object[] values) {}

  private @Nullable Suspension suspension;
  private final List<Object> results = new ArrayList<>();
  private int replayed;

  /** How many results there were when a call was last put off. */
  private int retriedAt = -1;

  private @Nullable Wait wait;
  private @Nullable Invocation invocation;

  private Journal() {}

  public static boolean hasNext(Actor actor) {
    return actor.journal != null && actor.journal.replayed < actor.journal.results.size();
  }

  public static Object next(Actor actor) {
    Journal journal = of(actor);
    return journal.results.get(journal.replayed++);
  }

  public static Object note(Actor actor, Object result) {
    Journal journal = of(actor);
    journal.results.add(result);
    journal.replayed++;
    return result;
  }

  public static void suspend(Actor actor, Wait wait) {
    of(actor).wait = wait;
  }

  public static void describe(Actor actor, WaitSite site, Object[] values) {
    of(actor).suspension = new Suspension(site, values);
  }

  public @Nullable Suspension suspension() {
    return suspension;
  }

  public static Journal of(Actor actor) {
    if (actor.journal == null) {
      actor.journal = new Journal();
    }
    return actor.journal;
  }

  boolean isWaiting() {
    return wait != null;
  }

  public Wait awaited() {
    return requireNonNull(wait);
  }

  void keep(Invocation stopped) {
    invocation = stopped;
  }

  /** Ends the wait, whose call will yield {@code result}. */
  public void answer(Object result) {
    wait = null;
    results.add(result);
  }

  /** Ends the wait without a result, so that the replay makes its call again. */
  public void retry() {
    wait = null;
    retriedAt = results.size();
  }

  /** Whether the call that the handler has come to has been put off before. */
  public boolean isRetry() {
    return retriedAt == results.size();
  }

  /** A copy whose sleep is over. This one can be woken again. */
  public Journal woken() {
    Journal copy = new Journal();
    copy.results.addAll(results);
    copy.invocation = invocation;
    copy.answer(Nil.NIL);
    return copy;
  }

  /** The handler that is suspended. */
  public Invocation invocation() {
    return requireNonNull(invocation);
  }

  public Object[] results() {
    return results.toArray();
  }

  Invocation rewind() {
    replayed = 0;
    return requireNonNull(invocation);
  }
}
