package lang.conformance;

import java.io.IOException;
import java.nio.file.Path;

/** Something that can run the program of a case. */
public interface Implementation {
  /** What a run did. */
  record Run(int status, String out, String err) {}

  /**
   * Runs the program, which lies in {@code folder} with its files. Interrupting the thread stops
   * it.
   */
  Run run(Case test, Path folder) throws IOException, InterruptedException;

  /** Whether this is {@code lang} itself, whose messages, REPL and options cases may check. */
  boolean isWorkbench();
}
