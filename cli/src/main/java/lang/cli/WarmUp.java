package lang.cli;

import lang.core.internal.compiler.Compiler;

/**
 * A thread that loads the compiler's back end on another core, while {@link Main} finds and parses
 * the source. It is a class and not a lambda, because linking the JVM's first lambda is a good part
 * of the work.
 */
final class WarmUp extends Thread {
  WarmUp() {
    super("lang-warm-up");
    setDaemon(true);
  }

  @Override
  public void run() {
    // If it fails, the command meets the same trouble and reports it properly.
    setUncaughtExceptionHandler((dying, error) -> {});
    Compiler.warmUp();
  }
}
