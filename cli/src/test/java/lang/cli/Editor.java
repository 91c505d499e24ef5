package lang.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.eclipse.lsp4j.DidChangeTextDocumentParams;
import org.eclipse.lsp4j.DidOpenTextDocumentParams;
import org.eclipse.lsp4j.InitializeParams;
import org.eclipse.lsp4j.PublishDiagnosticsParams;
import org.eclipse.lsp4j.TextDocumentContentChangeEvent;
import org.eclipse.lsp4j.TextDocumentIdentifier;
import org.eclipse.lsp4j.TextDocumentItem;
import org.eclipse.lsp4j.VersionedTextDocumentIdentifier;
import org.eclipse.lsp4j.jsonrpc.Launcher;
import org.eclipse.lsp4j.jsonrpc.json.MessageJsonHandler;
import org.eclipse.lsp4j.jsonrpc.services.JsonNotification;
import org.eclipse.lsp4j.services.LanguageServer;
import org.eclipse.lsp4j.services.TextDocumentService;

/** A client of {@code lang lsp} over its standard streams, with one document open at a time. */
final class Editor implements AutoCloseable {
  final TextDocumentService documents;
  final List<String> tokenTypes;
  TextDocumentIdentifier document;

  final BlockingQueue<PublishDiagnosticsParams> published = new LinkedBlockingQueue<>();
  private final Workspace workspace;
  private final Process process;
  final LanguageServer server;

  Editor(Workspace workspace, String command) {
    this.workspace = workspace;
    process = workspace.start(command);
    Launcher<LanguageServer> launcher =
        Launcher.createLauncher(
            this, LanguageServer.class, process.getInputStream(), process.getOutputStream());
    var unused = launcher.startListening();
    server = launcher.getRemoteProxy();
    tokenTypes =
        server
            .initialize(abilities(workspace))
            .join()
            .getCapabilities()
            .getSemanticTokensProvider()
            .getLegend()
            .getTokenTypes();
    documents = server.getTextDocumentService();
  }

  private static InitializeParams abilities(Workspace workspace) {
    return new MessageJsonHandler(Map.of())
        .getGson()
        .fromJson(
            """
      {"workspaceFolders": [{"name": "here", "uri": "%s"}],
       "capabilities": {"textDocument": {
         "documentSymbol": {"hierarchicalDocumentSymbolSupport": true},
         "codeAction": {"codeActionLiteralSupport": {"codeActionKind": {"valueSet": []}}}}}}
      """
                .formatted(workspace.folder().toUri()),
            InitializeParams.class);
  }

  @JsonNotification("textDocument/publishDiagnostics")
  void publishDiagnostics(PublishDiagnosticsParams params) {
    published.add(params);
  }

  List<org.eclipse.lsp4j.Diagnostic> open(String name, String text) throws InterruptedException {
    document = new TextDocumentIdentifier(workspace.folder().resolve(name).toUri().toString());
    documents.didOpen(
        new DidOpenTextDocumentParams(new TextDocumentItem(document.getUri(), "", 1, text)));
    return published.poll(30, TimeUnit.SECONDS).getDiagnostics();
  }

  List<org.eclipse.lsp4j.Diagnostic> change(String text) throws InterruptedException {
    documents.didChange(
        new DidChangeTextDocumentParams(
            new VersionedTextDocumentIdentifier(document.getUri(), 2),
            List.of(new TextDocumentContentChangeEvent(text))));
    return published.poll(30, TimeUnit.SECONDS).getDiagnostics();
  }

  @Override
  public void close() {
    server.shutdown().join();
    server.exit();
    assertEquals(0, process.onExit().join().exitValue());
  }
}
