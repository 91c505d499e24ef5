package lang.cli;

import lang.core.internal.compiler.Compiler;

/**
 * Loads the back end on another core, while the command finds and parses its source. It is no
 * lambda, because linking the first one is a good part of the work.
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
