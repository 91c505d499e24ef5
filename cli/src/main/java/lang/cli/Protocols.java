package lang.cli;

import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.logging.LogManager;
import lang.core.internal.engine.PluginFault;
import lang.core.runtime.Threads;
import lang.core.runtime.UsageError;
import org.eclipse.lsp4j.jsonrpc.Launcher;
import org.eclipse.lsp4j.jsonrpc.ResponseErrorException;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseError;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;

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

  /** The answer to a request that has failed. The library's own would hold a stack trace. */
  public static ResponseError errorFor(Throwable thrown) {
    for (Throwable cause = thrown; cause != null; cause = cause.getCause()) {
      if (cause instanceof ResponseErrorException refusal) {
        return refusal.getResponseError();
      }
      if (cause instanceof PluginFault || cause instanceof UsageError) {
        return new ResponseError(ResponseErrorCode.RequestFailed, cause.getMessage(), null);
      }
      // The library's interfaces throw this from each method that a server does not override.
      if (cause instanceof UnsupportedOperationException) {
        return new ResponseError(
            ResponseErrorCode.MethodNotFound, "this request is not supported", null);
      }
    }
    return new ResponseError(
        ResponseErrorCode.InternalError, "the request could not be answered", null);
  }
}
