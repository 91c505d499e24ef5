package lang.core.internal.engine;

import lang.core.internal.compiler.CompileOptions;
import lang.core.internal.runtime.ProgramLoader;
import lang.core.ir.Program;
import lang.core.runtime.Host;

/**
 * Follows a run from inside, as the debugger, coverage and the profiler do. An ordinary run has
 * none.
 */
public interface Observer {
  /** The options that the program is to be compiled with. */
  default CompileOptions prepare(CompileOptions options) {
    return options;
  }

  /** The surroundings that it is to run in. */
  default Host prepare(Host host) {
    return host;
  }

  /** Called before any code of the session runs. */
  default void begins(Session session) {}

  /** The program with whatever the observer needs in it. It is called for each file of the run. */
  default Program instrument(Program program, Analysis file) {
    return program;
  }

  default void loaded(ProgramLoader loader) {}

  /** Called when the program has ended by itself, while its services are still open. */
  default void ended(Outcome outcome) {}

  /**
   * Called after the run has been closed. If it yields true, the program is run again, with the
   * same streams, and the first outcome is dropped.
   */
  default boolean runsAgain() {
    return false;
  }
}
