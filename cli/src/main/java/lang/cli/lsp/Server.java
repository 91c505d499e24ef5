package lang.cli.lsp;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import lang.cli.Protocols;
import lang.core.internal.engine.Dialects;
import lang.core.internal.engine.Status;
import lang.core.runtime.Host;
import org.eclipse.lsp4j.CodeActionKind;
import org.eclipse.lsp4j.CodeActionOptions;
import org.eclipse.lsp4j.CompletionOptions;
import org.eclipse.lsp4j.DidChangeWatchedFilesRegistrationOptions;
import org.eclipse.lsp4j.FileSystemWatcher;
import org.eclipse.lsp4j.InitializeParams;
import org.eclipse.lsp4j.InitializeResult;
import org.eclipse.lsp4j.InitializedParams;
import org.eclipse.lsp4j.Registration;
import org.eclipse.lsp4j.RegistrationParams;
import org.eclipse.lsp4j.RenameOptions;
import org.eclipse.lsp4j.SemanticTokensWithRegistrationOptions;
import org.eclipse.lsp4j.ServerCapabilities;
import org.eclipse.lsp4j.ServerInfo;
import org.eclipse.lsp4j.SignatureHelpOptions;
import org.eclipse.lsp4j.TextDocumentIdentifier;
import org.eclipse.lsp4j.TextDocumentSyncKind;
import org.eclipse.lsp4j.WorkspaceFoldersOptions;
import org.eclipse.lsp4j.WorkspaceServerCapabilities;
import org.eclipse.lsp4j.jsonrpc.Launcher;
import org.eclipse.lsp4j.jsonrpc.MessageConsumer;
import org.eclipse.lsp4j.jsonrpc.RemoteEndpoint;
import org.eclipse.lsp4j.jsonrpc.ResponseErrorException;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.eclipse.lsp4j.jsonrpc.messages.Message;
import org.eclipse.lsp4j.jsonrpc.messages.NotificationMessage;
import org.eclipse.lsp4j.jsonrpc.messages.RequestMessage;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseError;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseMessage;
import org.eclipse.lsp4j.jsonrpc.services.JsonRequest;
import org.eclipse.lsp4j.services.LanguageClient;
import org.eclipse.lsp4j.services.LanguageServer;
import org.eclipse.lsp4j.services.TextDocumentService;
import org.eclipse.lsp4j.services.WorkspaceService;
import org.jspecify.annotations.Nullable;

/**
 * The Language Server Protocol server behind {@code lang lsp}. It handles the connection's life
 * cycle, from {@code initialize} to {@code exit}, and leaves the other messages to {@link
 * Documents} and {@link Folders}.
 */
public final class Server implements LanguageServer {
  private enum Phase {
    NEW,
    SERVING,
    SHUT_DOWN
  }

  private final String name;
  private final Drafts drafts;
  private final Folders folders;
  private final Documents documents;
  private final CompletableFuture<Integer> status = new CompletableFuture<>();
  private volatile Phase phase = Phase.NEW;
  private volatile Abilities abilities = Abilities.of(new InitializeParams());
  private volatile boolean watchesFiles;
  private @Nullable LanguageClient client;
  private MessageConsumer outgoing = unsent -> {};

  private Server(String name, Dialects dialects, Host host) {
    this.name = name;
    drafts =
        new Drafts(
            dialects,
            host,
            new DiagnosticsPublisher(() -> requireNonNull(client), () -> abilities));
    folders = new Folders(drafts);
    documents = new Documents(drafts, folders, () -> abilities);
  }

  /** Serves until the editor says to exit, hangs up or dies, and yields the exit status. */
  public static int serve(String name, Dialects dialects, Host host, @Nullable Long editorProcess) {
    Server server = new Server(name, dialects, host);
    Launcher<LanguageClient> launcher =
        new Launcher.Builder<LanguageClient>()
            .setLocalService(server)
            .setRemoteInterface(LanguageClient.class)
            .setInput(System.in)
            .setOutput(host.streams().out())
            .wrapMessages(server::guarded)
            .setExceptionHandler(Protocols::errorFor)
            .create();
    server.client = launcher.getRemoteProxy();
    server.endWith(editorProcess);
    Protocols.listen(launcher, server::exit);
    return server.status.join();
  }

  @Override
  public CompletableFuture<InitializeResult> initialize(InitializeParams params) {
    phase = Phase.SERVING;
    abilities = Abilities.of(params);
    folders.begin(params);
    watchesFiles = Abilities.watchesFiles(params);
    endWith(params.getProcessId());
    ServerCapabilities capabilities = new ServerCapabilities();
    capabilities.setTextDocumentSync(TextDocumentSyncKind.Incremental);
    capabilities.setHoverProvider(true);
    capabilities.setDefinitionProvider(true);
    capabilities.setReferencesProvider(true);
    capabilities.setRenameProvider(
        abilities.preparesRename()
            ? Either.forRight(new RenameOptions(true))
            : Either.forLeft(true));
    capabilities.setDocumentSymbolProvider(true);
    capabilities.setWorkspaceSymbolProvider(true);
    capabilities.setFoldingRangeProvider(true);
    capabilities.setDocumentFormattingProvider(true);
    capabilities.setInlayHintProvider(true);
    capabilities.setCodeActionProvider(
        abilities.fixes()
            ? Either.forRight(new CodeActionOptions(List.of(CodeActionKind.QuickFix)))
            : Either.forLeft(false));
    capabilities.setSignatureHelpProvider(
        new SignatureHelpOptions(List.of("(", ","), List.of(" ")));
    capabilities.setCompletionProvider(new CompletionOptions(false, List.of(".", "\"", "/")));
    capabilities.setSemanticTokensProvider(
        new SemanticTokensWithRegistrationOptions(Highlighting.LEGEND, true));
    WorkspaceFoldersOptions several = new WorkspaceFoldersOptions();
    several.setSupported(true);
    several.setChangeNotifications(true);
    capabilities.setWorkspace(new WorkspaceServerCapabilities(several));
    return CompletableFuture.completedFuture(
        new InitializeResult(capabilities, new ServerInfo(name)));
  }

  /** Asks to hear of changes to files that are not open, since an open one may need them. */
  @Override
  public void initialized(InitializedParams params) {
    if (watchesFiles) {
      List<FileSystemWatcher> watchers =
          drafts.project.dialects().extensions().stream()
              .map(extension -> new FileSystemWatcher(Either.forLeft("**/*" + extension)))
              .toList();
      var unused =
          requireNonNull(client)
              .registerCapability(
                  new RegistrationParams(
                      List.of(
                          new Registration(
                              "sources",
                              "workspace/didChangeWatchedFiles",
                              new DidChangeWatchedFilesRegistrationOptions(watchers)))));
    }
  }

  @JsonRequest("lang/dialect")
  public CompletableFuture<DialectInfo> dialect(TextDocumentIdentifier document) {
    return drafts.ask(document, DialectInfo::of);
  }

  /** Answers after all that was asked before it. */
  @Override
  public CompletableFuture<Object> shutdown() {
    phase = Phase.SHUT_DOWN;
    return drafts.later(() -> null);
  }

  /** A client may send everything and hang up at once, so what it has asked is answered first. */
  @Override
  public void exit() {
    var unused =
        drafts.later(
            () ->
                status.complete(phase == Phase.SHUT_DOWN ? Status.SUCCESS : Status.PROGRAM_ERROR));
  }

  @Override
  public TextDocumentService getTextDocumentService() {
    return documents;
  }

  @Override
  public WorkspaceService getWorkspaceService() {
    return folders;
  }

  /** A process that is not to be seen, as from inside a container, is not watched. */
  private void endWith(@Nullable Number process) {
    Optional.ofNullable(process)
        .flatMap(id -> ProcessHandle.of(id.longValue()))
        .ifPresent(
            editor -> {
              var unused = editor.onExit().thenRun(this::exit);
            });
  }

  /**
   * Wraps each direction of the connection. Incoming messages pass only in the phase that allows
   * them.
   */
  private MessageConsumer guarded(MessageConsumer next) {
    if (!(next instanceof RemoteEndpoint)) {
      outgoing = next;
      return next;
    }
    return message -> {
      if (isAllowed(message)) {
        next.consume(message);
      } else if (message instanceof RequestMessage request) {
        ResponseMessage refusal = new ResponseMessage();
        refusal.setRawId(request.getRawId());
        refusal.setError(
            phase == Phase.NEW
                ? new ResponseError(
                    ResponseErrorCode.ServerNotInitialized, "`initialize` must come first", null)
                : new ResponseError(
                    ResponseErrorCode.InvalidRequest,
                    phase == Phase.SERVING
                        ? "the server is initialised already"
                        : "the server is shut down",
                    null));
        outgoing.consume(refusal);
      }
    };
  }

  private boolean isAllowed(Message message) {
    if (message instanceof RequestMessage request) {
      return phase == (request.getMethod().equals("initialize") ? Phase.NEW : Phase.SERVING);
    }
    return phase == Phase.SERVING
        || !(message instanceof NotificationMessage note)
        || note.getMethod().equals("exit");
  }

  /** Fails a request, with a reason that the editor shows to its user. */
  static ResponseErrorException refusal(String reason) {
    return new ResponseErrorException(
        new ResponseError(ResponseErrorCode.RequestFailed, reason, null));
  }
}
