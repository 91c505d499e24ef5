package lang.cli;

import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.logging.LogManager;
import lang.core.runtime.Threads;
import org.eclipse.lsp4j.jsonrpc.Launcher;

/**
 * Starts the JSON-RPC connection of the language server or the debug adapter. Both must keep stray
 * output off standard output, and end when their client hangs up.
 */
public final class Protocols {
  private Protocols() {}

  /** Starts to take messages, and runs {@code onHangUp} when no more can come. */
  public static void listen(Launcher<?> launcher, Runnable onHangUp) {
    // Standard output belongs to the protocol, whatever a library or plug-in prints.
    System.setOut(System.err);
    LogManager.getLogManager().reset();
    Future<Void> listening = launcher.startListening();
    Threads.start(
        "hang-up",
        () -> {
          try {
            listening.get();
          } catch (InterruptedException | ExecutionException broken) {
            // A broken stream is a hang-up too.
          }
          onHangUp.run();
        });
  }
}
