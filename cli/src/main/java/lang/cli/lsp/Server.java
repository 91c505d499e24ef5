package lang.cli.lsp;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.logging.LogManager;
import lang.core.internal.engine.Dialects;
import lang.core.internal.engine.Status;
import lang.core.runtime.Host;
import lang.core.runtime.Threads;
import org.eclipse.lsp4j.CompletionOptions;
import org.eclipse.lsp4j.DidChangeConfigurationParams;
import org.eclipse.lsp4j.DidChangeWatchedFilesParams;
import org.eclipse.lsp4j.InitializeParams;
import org.eclipse.lsp4j.InitializeResult;
import org.eclipse.lsp4j.SemanticTokensWithRegistrationOptions;
import org.eclipse.lsp4j.ServerCapabilities;
import org.eclipse.lsp4j.ServerInfo;
import org.eclipse.lsp4j.TextDocumentSyncKind;
import org.eclipse.lsp4j.jsonrpc.Launcher;
import org.eclipse.lsp4j.launch.LSPLauncher;
import org.eclipse.lsp4j.services.LanguageClient;
import org.eclipse.lsp4j.services.LanguageServer;
import org.eclipse.lsp4j.services.TextDocumentService;
import org.eclipse.lsp4j.services.WorkspaceService;

/** The server's life cycle. */
public final class Server implements LanguageServer {
  private final Documents documents;
  private final CompletableFuture<Integer> status = new CompletableFuture<>();
  private volatile boolean shutDown;

  private Server(Documents documents) {
    this.documents = documents;
  }

  /** Serves until the editor says to exit or hangs up, and yields the exit status. */
  public static int serve(Dialects dialects, Host host) {
    // Standard output belongs to the protocol, whatever a library or plug-in prints.
    System.setOut(System.err);
    LogManager.getLogManager().reset();
    Server server = new Server(new Documents(dialects, host));
    Launcher<LanguageClient> launcher =
        LSPLauncher.createServerLauncher(server, System.in, host.streams().out());
    server.documents.connect(launcher.getRemoteProxy());
    Future<Void> listening = launcher.startListening();
    Threads.start("hang-up", () -> server.exitAfter(listening));
    return server.status.join();
  }

  @Override
  public CompletableFuture<InitializeResult> initialize(InitializeParams params) {
    ServerCapabilities offers = new ServerCapabilities();
    offers.setTextDocumentSync(TextDocumentSyncKind.Full);
    offers.setHoverProvider(true);
    offers.setDefinitionProvider(true);
    offers.setReferencesProvider(true);
    offers.setRenameProvider(true);
    offers.setDocumentSymbolProvider(true);
    offers.setCompletionProvider(new CompletionOptions(false, List.of(".")));
    offers.setSemanticTokensProvider(
        new SemanticTokensWithRegistrationOptions(Highlighting.LEGEND, true));
    return CompletableFuture.completedFuture(new InitializeResult(offers, new ServerInfo("lang")));
  }

  @Override
  public CompletableFuture<Object> shutdown() {
    shutDown = true;
    return CompletableFuture.completedFuture(null);
  }

  @Override
  public void exit() {
    status.complete(shutDown ? Status.SUCCESS : Status.PROGRAM_ERROR);
  }

  @Override
  public TextDocumentService getTextDocumentService() {
    return documents;
  }

  /** Each document stands alone, so nothing about the workspace matters. */
  @Override
  public WorkspaceService getWorkspaceService() {
    return new WorkspaceService() {
      @Override
      public void didChangeConfiguration(DidChangeConfigurationParams params) {}

      @Override
      public void didChangeWatchedFiles(DidChangeWatchedFilesParams params) {}
    };
  }

  private void exitAfter(Future<Void> listening) {
    try {
      listening.get();
      exit();
    } catch (InterruptedException | ExecutionException broken) {
      status.complete(Status.PROGRAM_ERROR);
    }
  }
}
