package lang.cli.lsp;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import lang.core.diagnostic.Diagnostic;
import lang.core.internal.engine.Analysis;
import lang.core.internal.engine.SourceFile;
import lang.core.internal.frontend.CrossReferences;
import lang.core.internal.frontend.CrossReferences.Occurrence;
import lang.core.internal.project.CheckedProgram;
import lang.core.source.Source;
import lang.core.source.Span;
import lang.core.syntax.Lexeme;
import org.eclipse.lsp4j.DiagnosticRelatedInformation;
import org.eclipse.lsp4j.DiagnosticSeverity;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;
import org.jspecify.annotations.Nullable;

/** One version of a document with its analysis, from which every request is answered. */
record Document(
    String uri, String text, CheckedProgram program, Analysis analysis, List<Diagnostic> found) {
  Document(String uri, String text, CheckedProgram program) {
    this(uri, text, program, program.main().analysis(), program.diagnostics());
  }

  SourceFile file() {
    return program.main();
  }

  /**
   * The name at the cursor, if any. Where two meet, it is the one that the cursor stands before.
   */
  @Nullable Occurrence nameAt(int offset) {
    return references().occurrences().stream()
        .filter(found -> found.span().touches(offset))
        .min(Comparator.comparing(found -> found.span().end() == offset))
        .orElse(null);
  }

  List<Lexeme> lexemes() {
    return analysis.dialect().grammar().lexemes(source());
  }

  Source source() {
    return analysis.source();
  }

  CrossReferences references() {
    return analysis.references();
  }

  Coordinates coordinates() {
    return new Coordinates(uri, source(), text.startsWith("\uFEFF"));
  }

  int offset(Position position) {
    return coordinates().offset(position);
  }

  Position position(int offset) {
    return coordinates().position(offset);
  }

  Range range(Span span) {
    return coordinates().range(span);
  }

  /** A remark of a plug-in may lie in a file that the document needs. */
  Location location(Span span) {
    return (span.source() == source() ? coordinates() : Coordinates.ofSaved(span.source()))
        .location(span);
  }

  List<org.eclipse.lsp4j.Diagnostic> diagnostics(Abilities abilities) {
    return found.stream().map(diagnostic -> converted(diagnostic, abilities)).toList();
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
