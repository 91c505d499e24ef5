package lang.cli.lsp;

import java.util.List;
import java.util.Optional;
import org.eclipse.lsp4j.ClientCapabilities;
import org.eclipse.lsp4j.CodeActionCapabilities;
import org.eclipse.lsp4j.CompletionCapabilities;
import org.eclipse.lsp4j.CompletionItemKindCapabilities;
import org.eclipse.lsp4j.DidChangeWatchedFilesCapabilities;
import org.eclipse.lsp4j.DocumentSymbolCapabilities;
import org.eclipse.lsp4j.FoldingRangeCapabilities;
import org.eclipse.lsp4j.HoverCapabilities;
import org.eclipse.lsp4j.InitializeParams;
import org.eclipse.lsp4j.MarkupKind;
import org.eclipse.lsp4j.ParameterInformationCapabilities;
import org.eclipse.lsp4j.PublishDiagnosticsCapabilities;
import org.eclipse.lsp4j.RenameCapabilities;
import org.eclipse.lsp4j.SignatureHelpCapabilities;
import org.eclipse.lsp4j.SignatureInformationCapabilities;
import org.eclipse.lsp4j.SymbolKindCapabilities;
import org.eclipse.lsp4j.TextDocumentClientCapabilities;
import org.eclipse.lsp4j.WorkspaceClientCapabilities;

/**
 * The capabilities that the editor declared when it connected. Request handlers ask here which form
 * of an answer to send, since any part of the declaration may be missing; the default is what every
 * client can show.
 */
record Abilities(TextDocumentClientCapabilities text) {
  static Abilities of(InitializeParams params) {
    return new Abilities(
        Optional.ofNullable(params.getCapabilities())
            .map(ClientCapabilities::getTextDocument)
            .orElseGet(TextDocumentClientCapabilities::new));
  }

  static boolean watchesFiles(InitializeParams params) {
    return Optional.ofNullable(params.getCapabilities())
        .map(ClientCapabilities::getWorkspace)
        .map(WorkspaceClientCapabilities::getDidChangeWatchedFiles)
        .map(DidChangeWatchedFilesCapabilities::getDynamicRegistration)
        .orElse(false);
  }

  boolean markdown() {
    return Optional.ofNullable(text.getHover())
        .map(HoverCapabilities::getContentFormat)
        .orElse(List.of())
        .contains(MarkupKind.MARKDOWN);
  }

  boolean nestedSymbols() {
    return Optional.ofNullable(text.getDocumentSymbol())
        .map(DocumentSymbolCapabilities::getHierarchicalDocumentSymbolSupport)
        .orElse(false);
  }

  /** Whether it knows the kinds of symbol that came after the protocol's first version. */
  boolean newKinds() {
    return Optional.ofNullable(text.getDocumentSymbol())
        .map(DocumentSymbolCapabilities::getSymbolKind)
        .map(SymbolKindCapabilities::getValueSet)
        .isPresent();
  }

  boolean newCompletionKinds() {
    return Optional.ofNullable(text.getCompletion())
        .map(CompletionCapabilities::getCompletionItemKind)
        .map(CompletionItemKindCapabilities::getValueSet)
        .isPresent();
  }

  boolean relatedInformation() {
    return Optional.ofNullable(text.getPublishDiagnostics())
        .map(PublishDiagnosticsCapabilities::getRelatedInformation)
        .orElse(false);
  }

  boolean fixes() {
    return Optional.ofNullable(text.getCodeAction())
        .map(CodeActionCapabilities::getCodeActionLiteralSupport)
        .isPresent();
  }

  boolean preparesRename() {
    return Optional.ofNullable(text.getRename())
        .map(RenameCapabilities::getPrepareSupport)
        .orElse(false);
  }

  boolean parameterOffsets() {
    return Optional.ofNullable(text.getSignatureHelp())
        .map(SignatureHelpCapabilities::getSignatureInformation)
        .map(SignatureInformationCapabilities::getParameterInformation)
        .map(ParameterInformationCapabilities::getLabelOffsetSupport)
        .orElse(false);
  }

  int mostFolds() {
    return Optional.ofNullable(text.getFoldingRange())
        .map(FoldingRangeCapabilities::getRangeLimit)
        .orElse(Integer.MAX_VALUE);
  }
}
