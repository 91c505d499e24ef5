package lang.cli.lsp;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import lang.core.diagnostic.Diagnostic;
import lang.core.internal.editing.Formatter;
import lang.core.internal.editing.QuickFixes;
import lang.core.source.Span;
import org.eclipse.lsp4j.CodeAction;
import org.eclipse.lsp4j.CodeActionKind;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.WorkspaceEdit;

/** The changes that the server offers to make: formatting and quick fixes. */
final class Edits {
  private Edits() {}

  static List<TextEdit> formatting(Document document) {
    if (!document.analysis().isWellFormed() || document.analysis().translation() == null) {
      return List.of();
    }
    String formatted = Formatter.format(document.analysis(), document.text());
    return formatted.equals(document.text())
        ? List.of()
        : List.of(
            new TextEdit(
                new Range(new Position(0, 0), document.position(document.source().length())),
                formatted));
  }

  static List<CodeAction> fixes(Document document, Range range, Abilities abilities) {
    List<CodeAction> fixes = new ArrayList<>();
    for (Diagnostic diagnostic : document.analysis().diagnostics()) {
      Span span = requireNonNull(diagnostic.span());
      if (span.start() <= document.offset(range.getEnd())
          && document.offset(range.getStart()) <= span.end()) {
        for (String replacement :
            diagnostic.helps().stream()
                .flatMap(help -> QuickFixes.replacementIn(help).stream())
                .toList()) {
          CodeAction fix =
              new CodeAction(
                  replacement.isEmpty() ? "Delete it" : "Change to `" + replacement + "`");
          fix.setKind(CodeActionKind.QuickFix);
          fix.setIsPreferred(true);
          fix.setDiagnostics(List.of(document.converted(diagnostic, abilities)));
          fix.setEdit(
              new WorkspaceEdit(
                  Map.of(
                      document.uri(), List.of(new TextEdit(document.range(span), replacement)))));
          fixes.add(fix);
        }
      }
    }
    return fixes;
  }
}
