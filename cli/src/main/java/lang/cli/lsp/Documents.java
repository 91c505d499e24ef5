package lang.cli.lsp;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.function.Supplier;
import lang.core.internal.project.CheckedProgram;
import org.eclipse.lsp4j.CodeAction;
import org.eclipse.lsp4j.CodeActionKind;
import org.eclipse.lsp4j.CodeActionParams;
import org.eclipse.lsp4j.Command;
import org.eclipse.lsp4j.CompletionItem;
import org.eclipse.lsp4j.CompletionList;
import org.eclipse.lsp4j.CompletionParams;
import org.eclipse.lsp4j.DefinitionParams;
import org.eclipse.lsp4j.DidChangeTextDocumentParams;
import org.eclipse.lsp4j.DidCloseTextDocumentParams;
import org.eclipse.lsp4j.DidOpenTextDocumentParams;
import org.eclipse.lsp4j.DidSaveTextDocumentParams;
import org.eclipse.lsp4j.DocumentFormattingParams;
import org.eclipse.lsp4j.DocumentSymbol;
import org.eclipse.lsp4j.DocumentSymbolParams;
import org.eclipse.lsp4j.FoldingRange;
import org.eclipse.lsp4j.FoldingRangeRequestParams;
import org.eclipse.lsp4j.Hover;
import org.eclipse.lsp4j.HoverParams;
import org.eclipse.lsp4j.InlayHint;
import org.eclipse.lsp4j.InlayHintParams;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.LocationLink;
import org.eclipse.lsp4j.PrepareRenameDefaultBehavior;
import org.eclipse.lsp4j.PrepareRenameParams;
import org.eclipse.lsp4j.PrepareRenameResult;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.ReferenceParams;
import org.eclipse.lsp4j.RenameParams;
import org.eclipse.lsp4j.SemanticTokens;
import org.eclipse.lsp4j.SemanticTokensParams;
import org.eclipse.lsp4j.SignatureHelp;
import org.eclipse.lsp4j.SignatureHelpParams;
import org.eclipse.lsp4j.SymbolInformation;
import org.eclipse.lsp4j.TextDocumentItem;
import org.eclipse.lsp4j.TextDocumentPositionParams;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.WorkspaceEdit;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.eclipse.lsp4j.jsonrpc.messages.Either3;
import org.eclipse.lsp4j.services.TextDocumentService;
import org.jspecify.annotations.Nullable;

/**
 * The server's handler of the {@code textDocument/} messages. It records edits in {@link Drafts},
 * and passes each request to the class that answers it.
 */
final class Documents implements TextDocumentService {
  private final Drafts drafts;
  private final Folders folders;
  private final Supplier<Abilities> abilities;

  Documents(Drafts drafts, Folders folders, Supplier<Abilities> abilities) {
    this.drafts = drafts;
    this.folders = folders;
    this.abilities = abilities;
  }

  @Override
  public void didOpen(DidOpenTextDocumentParams params) {
    TextDocumentItem item = params.getTextDocument();
    drafts.put(
        new Draft(
            item.getUri(),
            requireNonNullElse(item.getLanguageId(), ""),
            item.getVersion(),
            item.getText()));
  }

  @Override
  public void didChange(DidChangeTextDocumentParams params) {
    Draft before = drafts.get(params.getTextDocument().getUri());
    if (before != null) {
      drafts.put(
          before.after(
              params.getContentChanges(),
              requireNonNullElse(params.getTextDocument().getVersion(), before.version + 1)));
    }
  }

  @Override
  public void didClose(DidCloseTextDocumentParams params) {
    drafts.remove(params.getTextDocument().getUri());
  }

  @Override
  public void didSave(DidSaveTextDocumentParams params) {
    drafts.refresh();
  }

  @Override
  public CompletableFuture<Hover> hover(HoverParams params) {
    return drafts.ask(
        params.getTextDocument(),
        document ->
            Hovers.at(document, document.offset(params.getPosition()), abilities.get().markdown()));
  }

  @Override
  public CompletableFuture<Either<List<? extends Location>, List<? extends LocationLink>>>
      definition(DefinitionParams params) {
    return at(params, name -> Either.forLeft(name.definitions()));
  }

  @Override
  public CompletableFuture<List<? extends Location>> references(ReferenceParams params) {
    return across(
        params,
        name ->
            name.references(
                params.getContext() == null || params.getContext().isIncludeDeclaration()));
  }

  @Override
  public CompletableFuture<Either3<Range, PrepareRenameResult, PrepareRenameDefaultBehavior>>
      prepareRename(PrepareRenameParams params) {
    return at(params, name -> Either3.forFirst(name.renameable()));
  }

  @Override
  public CompletableFuture<WorkspaceEdit> rename(RenameParams params) {
    return across(params, name -> name.rename(params.getNewName()));
  }

  @Override
  @SuppressWarnings("deprecation") // A client without nested symbols takes only the older form.
  public CompletableFuture<List<Either<SymbolInformation, DocumentSymbol>>> documentSymbol(
      DocumentSymbolParams params) {
    return drafts.ask(
        params.getTextDocument(),
        document ->
            abilities.get().nestedSymbols()
                ? Outline.nested(document.analysis(), document.coordinates(), abilities.get())
                    .stream()
                    .map(Either::<SymbolInformation, DocumentSymbol>forRight)
                    .toList()
                : Outline.flat(document.analysis(), document.coordinates(), abilities.get())
                    .stream()
                    .map(
                        symbol ->
                            Either.<SymbolInformation, DocumentSymbol>forLeft(
                                new SymbolInformation(
                                    symbol.getName(),
                                    symbol.getKind(),
                                    symbol.getLocation().getLeft(),
                                    symbol.getContainerName())))
                    .toList());
  }

  @Override
  public CompletableFuture<List<FoldingRange>> foldingRange(FoldingRangeRequestParams params) {
    return drafts.ask(
        params.getTextDocument(), document -> Outline.folds(document, abilities.get()));
  }

  @Override
  public CompletableFuture<Either<List<CompletionItem>, CompletionList>> completion(
      CompletionParams params) {
    return drafts.ask(
        params.getTextDocument(),
        document -> {
          int offset = document.offset(params.getPosition());
          List<CompletionItem> paths = PathCompletions.at(document, offset, drafts);
          String trigger =
              params.getContext() == null ? null : params.getContext().getTriggerCharacter();
          return Either.forLeft(
              paths != null
                  ? paths
                  : Completions.completions(document, offset, trigger, abilities.get()));
        });
  }

  @Override
  public CompletableFuture<SignatureHelp> signatureHelp(SignatureHelpParams params) {
    return drafts.ask(
        params.getTextDocument(),
        document ->
            CallHints.signature(document, document.offset(params.getPosition()), abilities.get()));
  }

  @Override
  public CompletableFuture<List<InlayHint>> inlayHint(InlayHintParams params) {
    return drafts.ask(
        params.getTextDocument(), document -> CallHints.hints(document, params.getRange()));
  }

  @Override
  public CompletableFuture<List<? extends TextEdit>> formatting(DocumentFormattingParams params) {
    return drafts.ask(params.getTextDocument(), Edits::formatting);
  }

  @Override
  public CompletableFuture<List<Either<Command, CodeAction>>> codeAction(CodeActionParams params) {
    List<String> kinds = params.getContext() == null ? null : params.getContext().getOnly();
    boolean isWanted =
        abilities.get().fixes() && (kinds == null || kinds.contains(CodeActionKind.QuickFix));
    return drafts.ask(
        params.getTextDocument(),
        document ->
            isWanted
                ? Edits.fixes(document, params.getRange(), abilities.get()).stream()
                    .map(Either::<Command, CodeAction>forRight)
                    .toList()
                : List.of());
  }

  @Override
  public CompletableFuture<SemanticTokens> semanticTokensFull(SemanticTokensParams params) {
    return drafts.ask(params.getTextDocument(), Highlighting::of);
  }

  private <T> CompletableFuture<T> at(
      TextDocumentPositionParams params, Function<Navigation, @Nullable T> question) {
    return drafts.ask(
        params.getTextDocument(), document -> question.apply(navigation(document, params)));
  }

  /** The same, with the whole workspace at hand if that can matter. */
  private <T> CompletableFuture<T> across(
      TextDocumentPositionParams params, Function<Navigation, @Nullable T> question) {
    return drafts.ask(
        params.getTextDocument(),
        document -> {
          Navigation local = navigation(document, params);
          if (!local.concernsOtherFiles()) {
            return question.apply(local);
          }
          List<CheckedProgram> programs = folders.programs();
          // That has looked for changes on disk, and so may have analysed the document again.
          return question.apply(
              new Navigation(drafts.upToDate(document), params.getPosition(), drafts, programs));
        });
  }

  private Navigation navigation(Document document, TextDocumentPositionParams params) {
    return new Navigation(document, params.getPosition(), drafts, List.of(document.program()));
  }
}
