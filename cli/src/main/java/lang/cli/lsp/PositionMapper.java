package lang.cli.lsp;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.stream.Collectors;
import lang.core.Dialect;
import lang.core.diagnostic.Diagnostic;
import lang.core.source.Source;
import lang.core.source.Span;
import org.eclipse.lsp4j.DiagnosticRelatedInformation;
import org.eclipse.lsp4j.DiagnosticSeverity;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;

/**
 * Converts the places of one source. The protocol counts lines from 0 and columns in UTF-16 units,
 * while spans count code points.
 *
 * @param hasMark whether the editor's text begins with a byte-order mark, which is a column to the
 *     editor and no part of the source
 */
record PositionMapper(String uri, Source source, boolean hasMark) {
  /** For a source that is not open in the editor. */
  static PositionMapper ofSaved(Source source) {
    Path path = source.path();
    return new PositionMapper(
        path == null ? source.name() : path.toUri().toString(), source, false);
  }

  int offset(Position position) {
    if (position.getLine() >= source.lineCount()) {
      return source.length();
    }
    Span line = source.line(Math.max(0, position.getLine()) + 1);
    int offset = line.start();
    for (int units = margin(position.getLine());
        units < position.getCharacter() && offset < line.end();
        offset++) {
      units += Character.charCount(source.codeAt(offset));
    }
    return offset;
  }

  Position position(int offset) {
    int line = source.lineOf(offset);
    return new Position(
        line - 1, margin(line - 1) + source.text(source.line(line).start(), offset).length());
  }

  Range range(Span span) {
    return new Range(position(span.start()), position(span.end()));
  }

  /** A remark of a plug-in may lie in a file that this one needs. */
  Location location(Span span) {
    return span.source() == source
        ? new Location(uri, range(span))
        : ofSaved(span.source()).location(span);
  }

  org.eclipse.lsp4j.Diagnostic diagnostic(
      Diagnostic diagnostic, Dialect dialect, Abilities abilities) {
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
            dialect.id());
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

  private int margin(int line) {
    return line == 0 && hasMark ? 1 : 0;
  }
}
