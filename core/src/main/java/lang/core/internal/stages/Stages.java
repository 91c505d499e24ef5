package lang.core.internal.stages;

import java.util.ArrayList;
import java.util.List;
import lang.core.internal.compiler.CompilerProbe;
import lang.core.internal.compiler.Pass;
import lang.core.internal.compiler.emit.Executable;
import lang.core.internal.compiler.flat.FlatNode;
import lang.core.internal.compiler.flat.FlatPrinter;
import lang.core.internal.compiler.flat.Origins;
import lang.core.internal.compiler.flat.Routine;
import lang.core.internal.engine.Analysis;
import lang.core.internal.engine.Dump;
import lang.core.internal.engine.Session;
import lang.core.internal.frontend.CrossReferences.Occurrence;
import lang.core.internal.report.BytecodePrinter;
import lang.core.internal.report.IrPrinter;
import lang.core.internal.report.Listing;
import lang.core.internal.report.TreePrinter;
import lang.core.internal.stages.Column.Kind;

/** Compiles a program once, and makes a column of the {@link Page} from each stage on the way. */
final class Stages {
  private static final String SOURCE = "The program as you wrote it.";
  private static final String TREE =
      "What the parser made of the text: a node to a line, with its parts below it.";
  private static final String IR =
      "What the program means, in the few kinds of expression that all the languages share.";
  private static final String BYTECODE =
      "The instructions that the JVM runs, which take their operands from a stack.";

  /** A routine as a pass left it. Passes replace a body, and never change one. */
  private record Snapshot(List<FlatNode.Local> parameters, FlatNode body) {}

  final List<Column> columns = new ArrayList<>();
  final NameLinks names;

  /** The part of the source whose code the columns after the first show. */
  private final SourcePrefix shown;

  private List<Snapshot> previous = List.of();

  Stages(Analysis analysis, SourcePrefix prefix) {
    Object tree = Dump.tree("ast", analysis);
    SyntaxMap syntax = new SyntaxMap(tree, analysis.dialect().syntax(), prefix);
    List<Occurrence> occurrences = prefix.occurrencesIn(analysis);
    names = new NameLinks(syntax, occurrences);
    shown = syntax.prefixOfWholeTokens();
    ShownLines source = ShownLines.ofSource(SourcePrinter.print(syntax, occurrences), prefix);
    columns.add(new Column(Kind.SOURCE, "source", SOURCE, source));
    add(Kind.TREE, "syntax tree", TREE, TreePrinter.print(tree, syntax.extents));

    Session session = Session.toInspect(analysis);
    IrMap ir = new IrMap(session.lower(analysis), syntax, occurrences);
    add(Kind.IR, "IR", IR, IrPrinter.print(ir.program.body(), ir.spans));

    Origins origins = new Origins(ir.spans);
    CompilerProbe probe =
        new CompilerProbe(origins, (pass, routines) -> after(pass, routines, origins));
    Executable executable = session.compileFor(analysis, ir.program, probe);
    add(Kind.BYTECODE, "bytecode", BYTECODE, BytecodePrinter.print(executable.classes()));
  }

  private void after(Pass pass, List<Routine> routines, Origins origins) {
    List<Snapshot> now = new ArrayList<>();
    for (Routine routine : routines) {
      now.add(new Snapshot(List.copyOf(routine.parameters), routine.body));
    }
    if (now.equals(previous)) {
      columns.add(new Column(Kind.FLAT, pass.title(), pass.summary, null));
    } else {
      add(Kind.FLAT, pass.title(), pass.summary, FlatPrinter.print(routines, origins));
    }
    previous = now;
  }

  private void add(Kind kind, String title, String summary, Listing listing) {
    columns.add(new Column(kind, title, summary, ShownLines.of(listing, shown)));
  }
}
