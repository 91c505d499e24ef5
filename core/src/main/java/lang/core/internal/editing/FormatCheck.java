package lang.core.internal.editing;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import lang.core.Translation;
import lang.core.diagnostic.Diagnostic;
import lang.core.internal.compiler.CompileOptions;
import lang.core.internal.engine.Analysis;
import lang.core.internal.runtime.DeepStacks;
import lang.core.ir.Program;
import lang.core.source.Source;
import lang.core.source.Span;
import lang.core.syntax.Lexeme;

/**
 * Checks that a formatted text is the same program as the original. The {@link Formatter} assumes
 * that blanks mean nothing, but a plug-in may read them in its lexer, {@linkplain
 * lang.core.syntax.Grammar#refine its token hook}, its parser, its checker or its lowering. So the
 * text is translated again, and each stage is compared with the original's: the tokens and errors,
 * the parse tree, the syntax trees and the IR.
 */
final class FormatCheck {
  private final Analysis before;
  private final List<Lexeme> lexemes;

  /**
   * {@code before} has its parse tree. {@code lexemes} are those of the original, which the
   * formatter has read already.
   */
  FormatCheck(Analysis before, List<Lexeme> lexemes) {
    this.before = before;
    this.lexemes = lexemes;
  }

  /** Throws a {@link Formatter.Refusal} at the first place where {@code formatted} differs. */
  void verify(String formatted) {
    Source source = Source.of(before.source().name(), before.source().path(), formatted);
    Analysis after =
        before.again(source, CompileOptions.DEFAULT.with(CompileOptions.Feature.PARSE_TREE));
    Optional<Diagnostic> error =
        DeepStacks.compile(
            Math.max(source.length(), before.source().length()), () -> difference(after));
    if (error.isPresent()) {
      throw new Formatter.Refusal(error.get());
    }
  }

  private Optional<Diagnostic> difference(Analysis after) {
    List<Lexeme> newLexemes = after.dialect().syntax().lexemes(after.source());
    return compare(
            CanonicalForm.ofTokens(before, lexemes),
            CanonicalForm.ofTokens(after, newLexemes),
            "it would be read as other tokens, or with other errors")
        .or(
            () ->
                compare(
                    CanonicalForm.ofParseTree(before),
                    CanonicalForm.ofParseTree(after),
                    "its tokens would nest differently"))
        .or(() -> compare(syntaxTrees(before), syntaxTrees(after), "its syntax tree would differ"))
        .or(() -> compare(ir(before), ir(after), "it would be compiled to other code"));
  }

  private Optional<Diagnostic> compare(
      CanonicalForm original, CanonicalForm formatted, String consequence) {
    OptionalInt offset = original.firstDifference(formatted);
    if (offset.isEmpty()) {
      return Optional.empty();
    }
    return Optional.of(
        Diagnostic.error(
                tokenAt(offset.getAsInt()), "formatting would change the meaning of this code")
            .note("with the formatter's indentation and blanks, " + consequence)
            .help("the text is left as it is; lay it out by hand"));
  }

  private static CanonicalForm syntaxTrees(Analysis analysis) {
    Translation translation = analysis.translation();
    return CanonicalForm.ofStructure(
        analysis.source(),
        translation == null ? null : List.copyOf(new TreeMap<>(translation.trees()).values()));
  }

  /** A source with errors has no IR, and neither has one whose lowering fails. */
  private static CanonicalForm ir(Analysis analysis) {
    Program program;
    try {
      program = analysis.unit().hasErrors() ? null : analysis.checked().lowering().get();
    } catch (RuntimeException unfinishedDialect) {
      program = null;
    }
    return CanonicalForm.ofStructure(analysis.source(), program);
  }

  private Span tokenAt(int offset) {
    return lexemes.stream()
        .map(Lexeme::span)
        .filter(span -> span.end() > offset && !span.text().isBlank())
        .findFirst()
        .orElse(before.source().span(offset, offset));
  }
}
