package lang.cli.lsp;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.stream.Collectors;
import lang.core.diagnostic.Diagnostic;
import lang.core.internal.engine.Analysis;
import lang.core.internal.frontend.CrossReferences;
import lang.core.source.Source;
import lang.core.source.Span;
import lang.core.syntax.Lexeme;
import org.eclipse.lsp4j.DiagnosticRelatedInformation;
import org.eclipse.lsp4j.DiagnosticSeverity;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;

/**
 * One version of a document with its analysis, from which every request is answered. It also
 * converts places: the protocol counts lines from 0 and columns in UTF-16 units, while spans count
 * code points.
 */
record Document(String uri, String text, Analysis analysis) {
  List<Lexeme> lexemes() {
    return analysis.dialect().grammar().lexemes(source());
  }

  /** A byte-order mark is a column to the client, and no part of the source. */
  private int margin(int line) {
    return line == 0 && text.startsWith("\uFEFF") ? 1 : 0;
  }

  Source source() {
    return analysis.source();
  }

  CrossReferences references() {
    return analysis.references();
  }

  int offset(Position position) {
    if (position.getLine() >= source().lineCount()) {
      return source().length();
    }
    Span line = source().line(Math.max(0, position.getLine()) + 1);
    int offset = line.start();
    for (int units = margin(position.getLine());
        units < position.getCharacter() && offset < line.end();
        offset++) {
      units += Character.charCount(source().codeAt(offset));
    }
    return offset;
  }

  Position position(int offset) {
    int line = source().lineOf(offset);
    return new Position(
        line - 1, margin(line - 1) + source().text(source().line(line).start(), offset).length());
  }

  Range range(Span span) {
    return new Range(position(span.start()), position(span.end()));
  }

  Location location(Span span) {
    return new Location(uri, range(span));
  }

  List<org.eclipse.lsp4j.Diagnostic> diagnostics(Abilities abilities) {
    return analysis.diagnostics().stream()
        .map(diagnostic -> converted(diagnostic, abilities))
        .toList();
  }

  org.eclipse.lsp4j.Diagnostic converted(Diagnostic diagnostic, Abilities abilities) {
    String message =
        diagnostic.message()
            + diagnostic.helps().stream()
                .map(help -> "\nhelp: " + help)
                .collect(Collectors.joining());
    var converted =
        new org.eclipse.lsp4j.Diagnostic(
            range(requireNonNull(diagnostic.span())),
            message,
            diagnostic.isError() ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning,
            analysis.dialect().id());
    if (abilities.relatedInformation()) {
      converted.setRelatedInformation(
          diagnostic.remarks().stream()
              .map(
                  remark ->
                      new DiagnosticRelatedInformation(location(remark.span()), remark.text()))
              .toList());
    }
    return converted;
  }
}
