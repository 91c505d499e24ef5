package lang.core.internal.engine;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import lang.core.Translation;
import lang.core.internal.compiler.CompilerProbe;
import lang.core.internal.compiler.emit.Executable;
import lang.core.internal.compiler.flat.FlatPrinter;
import lang.core.internal.compiler.flat.Origins;
import lang.core.internal.compiler.flat.Routine;
import lang.core.internal.report.BytecodePrinter;
import lang.core.internal.report.IrPrinter;
import lang.core.internal.report.TreePrinter;
import lang.core.internal.runtime.DeepStacks;
import lang.core.runtime.UsageError;
import lang.core.source.Span;
import lang.core.syntax.Lexeme;

/** Shows one stage of compilation as text, for {@code lang dump} and a dialect's own flags. */
public final class Dump {
  public static final List<String> STAGES = List.of("tokens", "ast", "ir", "flat", "bytecode");

  private Dump() {}

  /** {@code analysis} is of a whole program. */
  public static String stage(String stage, Analysis analysis) {
    return DeepStacks.compile(
        analysis.source().length(),
        () ->
            switch (stage) {
              case "tokens" -> tokens(analysis);
              case "ir" ->
                  IrPrinter.print(analysis.checked().lowering().get().body(), Map.of()).text();
              case "flat" -> flat(analysis);
              case "bytecode" ->
                  bytecode(Session.toInspect(analysis).compile(analysis).executable());
              default -> TreePrinter.print(tree(stage, analysis), Map.of()).text();
            });
  }

  private static String flat(Analysis analysis) {
    AtomicReference<List<Routine>> last = new AtomicReference<>(List.of());
    Session session = Session.toInspect(analysis);
    session.compileFor(
        analysis,
        session.lower(analysis),
        new CompilerProbe(Origins.NONE, (pass, routines) -> last.set(routines)));
    return FlatPrinter.print(requireNonNull(last.get()), Origins.NONE).text();
  }

  private static String tokens(Analysis analysis) {
    StringBuilder text = new StringBuilder();
    for (Lexeme lexeme : analysis.dialect().syntax().lexemes(analysis.source())) {
      Span span = lexeme.span();
      text.append(
          String.format(
              "%-8s %-12s %s\n",
              span.line() + ":" + span.column(),
              lexeme.category().name().toLowerCase(Locale.ROOT),
              span.text().replace("\n", "\\n")));
    }
    return text.toString();
  }

  /** The syntax tree that the dialect hands over under this name. */
  public static Object tree(String stage, Analysis analysis) {
    // A tree that the parser finished is worth seeing even if a later check fails on it.
    Translation parsed = analysis.translation();
    boolean usable = parsed != null && !analysis.unit().hasBrokenSyntax() && !stage.equals("ast");
    Object tree = (usable ? requireNonNull(parsed) : analysis.checked()).trees().get(stage);
    if (tree == null) {
      throw new UsageError(
          "unknown stage `" + stage + "`", "the stages are " + String.join(", ", STAGES));
    }
    return tree;
  }

  public static String bytecode(Executable executable) {
    return BytecodePrinter.print(executable.classes()).text();
  }
}
