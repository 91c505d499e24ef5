package lang.cli.lsp;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.stream.Collectors;
import lang.core.diagnostic.Diagnostic;
import lang.core.internal.engine.Analysis;
import lang.core.source.Source;
import lang.core.source.Span;
import lang.core.symbol.SymbolIndex;
import org.eclipse.lsp4j.DiagnosticRelatedInformation;
import org.eclipse.lsp4j.DiagnosticSeverity;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;

/**
 * An analysed document. The protocol counts lines from 0 and columns in UTF-16 units; spans do
 * neither.
 */
record Document(String uri, Analysis analysis) {
  Source source() {
    return analysis.unit().source();
  }

  SymbolIndex index() {
    return analysis.unit().index();
  }

  int offset(Position position) {
    if (position.getLine() >= source().lineCount()) {
      return source().length();
    }
    Span line = source().line(Math.max(0, position.getLine()) + 1);
    int offset = line.start();
    for (int units = 0; units < position.getCharacter() && offset < line.end(); offset++) {
      units += Character.charCount(source().codeAt(offset));
    }
    return offset;
  }

  Position position(int offset) {
    int line = source().lineOf(offset);
    return new Position(line - 1, source().text(source().line(line).start(), offset).length());
  }

  Range range(Span span) {
    return new Range(position(span.start()), position(span.end()));
  }

  Location location(Span span) {
    return new Location(uri, range(span));
  }

  /** The whole text after an edit. */
  String edited(Range range, String text) {
    return source().text(0, offset(range.getStart()))
        + text
        + source().text(offset(range.getEnd()), source().length());
  }

  List<org.eclipse.lsp4j.Diagnostic> diagnostics() {
    return analysis.unit().diagnostics().stream().map(this::converted).toList();
  }

  private org.eclipse.lsp4j.Diagnostic converted(Diagnostic diagnostic) {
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
    converted.setRelatedInformation(
        diagnostic.remarks().stream()
            .map(remark -> new DiagnosticRelatedInformation(location(remark.span()), remark.text()))
            .toList());
    return converted;
  }
}
