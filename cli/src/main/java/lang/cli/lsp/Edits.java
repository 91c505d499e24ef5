package lang.cli.lsp;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import lang.core.diagnostic.Diagnostic;
import lang.core.diagnostic.Words;
import lang.core.internal.compiler.CompileOptions;
import lang.core.internal.editing.Formatter;
import lang.core.internal.editing.QuickFixes;
import lang.core.internal.engine.Analysis;
import lang.core.source.Span;
import org.eclipse.lsp4j.CodeAction;
import org.eclipse.lsp4j.CodeActionKind;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.WorkspaceEdit;

/**
 * Answers the requests for formatting and quick fixes, by turning the core's results into the
 * protocol's text edits.
 */
final class Edits {
  private Edits() {}

  static List<TextEdit> formatting(Document document) {
    if (!document.analysis().isWellFormed() || document.analysis().translation() == null) {
      return List.of();
    }
    return changedLines(linesOf(document.text()), linesOf(format(document)));
  }

  /**
   * An edit for each line that differs, so that the editor keeps its cursor, marks and breakpoints
   * elsewhere. The formatter adds no lines and removes only blank ones, so no search is needed.
   */
  private static List<TextEdit> changedLines(List<String> before, List<String> after) {
    List<TextEdit> edits = new ArrayList<>();
    int next = 0;
    for (int line = 0; line < before.size(); line++) {
      String old = before.get(line);
      boolean isRemoved = next == after.size() || (old.isBlank() && !after.get(next).isBlank());
      String formatted = isRemoved ? "" : after.get(next++);
      if (!formatted.equals(old)) {
        String end = lineEndOf(old);
        boolean keepsEnd = end.equals(lineEndOf(formatted));
        Position limit =
            keepsEnd || end.isEmpty()
                ? new Position(line, old.length() - end.length())
                : new Position(line + 1, 0);
        edits.add(
            new TextEdit(
                new Range(new Position(line, 0), limit),
                keepsEnd ? formatted.substring(0, formatted.length() - end.length()) : formatted));
      }
    }
    return edits;
  }

  /** Each line has its line end. */
  private static List<String> linesOf(String text) {
    return List.of(text.split("(?<=\\n)|(?<=\\r)(?!\\n)"));
  }

  private static String lineEndOf(String line) {
    return line.endsWith("\r\n")
        ? "\r\n"
        : line.endsWith("\n") ? "\n" : line.endsWith("\r") ? "\r" : "";
  }

  /** The formatter lowers its analysis, so it gets a new one, which no other request shares. */
  private static String format(Document document) {
    Analysis analysis =
        document
            .analysis()
            .again(
                document.source(), CompileOptions.DEFAULT.with(CompileOptions.Feature.PARSE_TREE));
    try {
      return Formatter.format(analysis, document.text());
    } catch (Formatter.Refusal refusal) {
      Span place = requireNonNull(refusal.error.span());
      throw Server.refusal(
          "line " + place.line() + ", column " + place.column() + ": " + refusal.getMessage());
    }
  }

  static List<CodeAction> fixes(Document document, Range range, Abilities abilities) {
    List<CodeAction> fixes = new ArrayList<>();
    for (Diagnostic diagnostic : document.found()) {
      Span span = requireNonNull(diagnostic.span());
      if (span.start() <= document.offset(range.getEnd())
          && document.offset(range.getStart()) <= span.end()) {
        QuickFixes.of(diagnostic)
            .ifPresent(fix -> fixes.add(action(document, diagnostic, fix, abilities)));
      }
    }
    return fixes;
  }

  private static CodeAction action(
      Document document, Diagnostic diagnostic, Diagnostic.Fix fix, Abilities abilities) {
    CodeAction action = new CodeAction(title(fix));
    action.setKind(CodeActionKind.QuickFix);
    action.setIsPreferred(true);
    action.setDiagnostics(List.of(document.converted(diagnostic, abilities)));
    TextEdit edit = new TextEdit(document.range(fix.span()), fix.replacement());
    action.setEdit(new WorkspaceEdit(Map.of(document.uri(), List.of(edit))));
    return action;
  }

  private static String title(Diagnostic.Fix fix) {
    if (fix.replacement().isEmpty()) {
      return "Delete " + Words.quote(fix.span().text().strip());
    }
    String text = fix.replacement().isBlank() ? " " : fix.replacement().strip();
    return (fix.span().text().isEmpty() ? "Insert " : "Change to ") + Words.quote(text);
  }
}
