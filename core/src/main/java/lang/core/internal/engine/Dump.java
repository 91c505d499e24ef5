package lang.core.internal.engine;

import static java.util.Objects.requireNonNull;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.Locale;
import lang.core.Translation;
import lang.core.internal.compiler.CompileOptions;
import lang.core.internal.compiler.emit.Executable;
import lang.core.internal.frontend.MapNamespace;
import lang.core.internal.report.IrPrinter;
import lang.core.internal.report.TreePrinter;
import lang.core.internal.runtime.ClassImage;
import lang.core.internal.runtime.DeepStacks;
import lang.core.runtime.UsageError;
import lang.core.source.Span;
import lang.core.syntax.Lexeme;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.util.TraceClassVisitor;

/** Shows one stage of compilation. */
public final class Dump {
  public static final List<String> STAGES = List.of("tokens", "ast", "ir", "bytecode");

  private Dump() {}

  /** {@code analysis} is of a whole program. */
  public static String stage(String stage, Analysis analysis) {
    return DeepStacks.compile(
        analysis.source().length(),
        () ->
            switch (stage) {
              case "tokens" -> tokens(analysis);
              case "ir" -> IrPrinter.print(analysis.checked().lowering().get().body());
              case "bytecode" ->
                  bytecode(
                      new Session(
                              analysis.dialect(),
                              CompileOptions.DEFAULT,
                              MapNamespace.ofProgram(),
                              analysis.unit().host(),
                              analysis.source())
                          .compile(analysis)
                          .executable());
              default -> TreePrinter.print(tree(stage, analysis));
            });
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

  private static Object tree(String stage, Analysis analysis) {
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
    StringWriter text = new StringWriter();
    for (ClassImage image : executable.classes()) {
      new ClassReader(image.bytes())
          .accept(new TraceClassVisitor(new PrintWriter(text)), ClassReader.SKIP_FRAMES);
      for (int i = 0; i < image.constants().size(); i++) {
        text.append("// constant")
            .append(String.valueOf(i))
            .append(" = ")
            .append(IrPrinter.constant(image.constants().get(i)))
            .append('\n');
      }
      text.append('\n');
    }
    return text.toString().replaceAll("(?m)^ *// (access flags|class version).*\n", "");
  }
}
