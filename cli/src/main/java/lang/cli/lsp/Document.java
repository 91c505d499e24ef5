package lang.cli.lsp;

import java.util.Comparator;
import java.util.List;
import lang.core.diagnostic.Diagnostic;
import lang.core.internal.engine.Analysis;
import lang.core.internal.engine.SourceFile;
import lang.core.internal.frontend.CrossReferences;
import lang.core.internal.frontend.CrossReferences.Occurrence;
import lang.core.internal.project.CheckedProgram;
import lang.core.source.Source;
import lang.core.source.Span;
import lang.core.syntax.Lexeme;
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
    return analysis.dialect().syntax().lexemes(source());
  }

  Source source() {
    return analysis.source();
  }

  CrossReferences references() {
    return analysis.references();
  }

  PositionMapper coordinates() {
    return new PositionMapper(uri, source(), text.startsWith("\uFEFF"));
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

  List<org.eclipse.lsp4j.Diagnostic> diagnostics(Abilities abilities) {
    return found.stream().map(diagnostic -> converted(diagnostic, abilities)).toList();
  }

  org.eclipse.lsp4j.Diagnostic converted(Diagnostic diagnostic, Abilities abilities) {
    return coordinates().diagnostic(diagnostic, analysis.dialect(), abilities);
  }
}
