package lang.cli.lsp;

import java.net.URI;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Function;
import lang.core.Dialect;
import lang.core.internal.engine.Analysis;
import lang.core.internal.engine.Dialects;
import lang.core.runtime.Host;
import lang.core.source.Source;
import org.eclipse.lsp4j.CompletionItem;
import org.eclipse.lsp4j.CompletionList;
import org.eclipse.lsp4j.CompletionParams;
import org.eclipse.lsp4j.DefinitionParams;
import org.eclipse.lsp4j.DidChangeTextDocumentParams;
import org.eclipse.lsp4j.DidCloseTextDocumentParams;
import org.eclipse.lsp4j.DidOpenTextDocumentParams;
import org.eclipse.lsp4j.DidSaveTextDocumentParams;
import org.eclipse.lsp4j.DocumentSymbol;
import org.eclipse.lsp4j.DocumentSymbolParams;
import org.eclipse.lsp4j.Hover;
import org.eclipse.lsp4j.HoverParams;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.LocationLink;
import org.eclipse.lsp4j.PublishDiagnosticsParams;
import org.eclipse.lsp4j.ReferenceParams;
import org.eclipse.lsp4j.RenameParams;
import org.eclipse.lsp4j.SemanticTokens;
import org.eclipse.lsp4j.SemanticTokensParams;
import org.eclipse.lsp4j.SymbolInformation;
import org.eclipse.lsp4j.TextDocumentContentChangeEvent;
import org.eclipse.lsp4j.TextDocumentIdentifier;
import org.eclipse.lsp4j.WorkspaceEdit;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.eclipse.lsp4j.services.LanguageClient;
import org.eclipse.lsp4j.services.TextDocumentService;
import org.jspecify.annotations.Nullable;

/** Keeps the open documents analysed, and hands each request to the one that it is about. */
final class Documents implements TextDocumentService {
  private final Dialects dialects;
  private final Host host;
  private final Map<String, Document> open = new HashMap<>();
  private final Map<String, String> languageIds = new HashMap<>();
  private Consumer<PublishDiagnosticsParams> publisher = unheard -> {};

  Documents(Dialects dialects, Host host) {
    this.dialects = dialects;
    this.host = host;
  }

  void connect(LanguageClient client) {
    publisher = client::publishDiagnostics;
  }

  @Override
  public void didOpen(DidOpenTextDocumentParams params) {
    String uri = params.getTextDocument().getUri();
    languageIds.put(uri, params.getTextDocument().getLanguageId());
    update(uri, params.getTextDocument().getText());
  }

  @Override
  public void didChange(DidChangeTextDocumentParams params) {
    String uri = params.getTextDocument().getUri();
    for (TextDocumentContentChangeEvent change : params.getContentChanges()) {
      Document before = open.get(uri);
      update(
          uri,
          change.getRange() == null || before == null
              ? change.getText()
              : before.edited(change.getRange(), change.getText()));
    }
  }

  @Override
  public void didClose(DidCloseTextDocumentParams params) {
    String uri = params.getTextDocument().getUri();
    open.remove(uri);
    languageIds.remove(uri);
    publisher.accept(new PublishDiagnosticsParams(uri, List.of()));
  }

  @Override
  public void didSave(DidSaveTextDocumentParams params) {}

  @Override
  public CompletableFuture<Hover> hover(HoverParams params) {
    return answer(
        params.getTextDocument(),
        document -> new Navigation(document, params.getPosition()).hover());
  }

  @Override
  public CompletableFuture<Either<List<? extends Location>, List<? extends LocationLink>>>
      definition(DefinitionParams params) {
    return answer(
        params.getTextDocument(),
        document -> Either.forLeft(new Navigation(document, params.getPosition()).definitions()));
  }

  @Override
  public CompletableFuture<List<? extends Location>> references(ReferenceParams params) {
    boolean withDeclarations =
        params.getContext() == null || params.getContext().isIncludeDeclaration();
    return answer(
        params.getTextDocument(),
        document -> new Navigation(document, params.getPosition()).references(withDeclarations));
  }

  @Override
  public CompletableFuture<WorkspaceEdit> rename(RenameParams params) {
    return answer(
        params.getTextDocument(),
        document -> new Navigation(document, params.getPosition()).rename(params.getNewName()));
  }

  @Override
  public CompletableFuture<List<Either<SymbolInformation, DocumentSymbol>>> documentSymbol(
      DocumentSymbolParams params) {
    return answer(
        params.getTextDocument(),
        document ->
            Listings.outline(document).stream()
                .map(Either::<SymbolInformation, DocumentSymbol>forRight)
                .toList());
  }

  @Override
  public CompletableFuture<Either<List<CompletionItem>, CompletionList>> completion(
      CompletionParams params) {
    return answer(
        params.getTextDocument(),
        document ->
            Either.forLeft(Listings.completions(document, document.offset(params.getPosition()))));
  }

  @Override
  public CompletableFuture<SemanticTokens> semanticTokensFull(SemanticTokensParams params) {
    return answer(params.getTextDocument(), Highlighting::of);
  }

  private <T> CompletableFuture<T> answer(
      TextDocumentIdentifier id, Function<Document, @Nullable T> question) {
    Document document = open.get(id.getUri());
    return CompletableFuture.completedFuture(document == null ? null : question.apply(document));
  }

  private void update(String uri, String text) {
    Source source = Source.of(uri, pathOf(uri), text);
    Dialect named = dialects.find(languageIds.getOrDefault(uri, ""));
    if (named != null || !dialects.forFile(uri).isEmpty()) {
      Document document =
          new Document(
              uri, Analysis.detecting(dialects, named == null ? null : named.id(), source, host));
      open.put(uri, document);
      publisher.accept(new PublishDiagnosticsParams(uri, document.diagnostics()));
    }
  }

  private static @Nullable Path pathOf(String uri) {
    try {
      return uri.startsWith("file:") ? Path.of(URI.create(uri)) : null;
    } catch (IllegalArgumentException malformed) {
      return null;
    }
  }
}
