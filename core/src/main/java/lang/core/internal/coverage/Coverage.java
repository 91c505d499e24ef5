package lang.core.internal.coverage;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import lang.core.Unit;
import lang.core.internal.compiler.CompileOptions;
import lang.core.internal.engine.Analysis;
import lang.core.internal.engine.Observer;
import lang.core.internal.engine.Steps;
import lang.core.internal.ir.SourceMarks;
import lang.core.internal.runtime.Site;
import lang.core.ir.Expr;
import lang.core.ir.Expr.Assign;
import lang.core.ir.Expr.Const;
import lang.core.ir.Expr.Lambda;
import lang.core.ir.Expr.Let;
import lang.core.ir.Expr.Loop;
import lang.core.ir.Expr.Step;
import lang.core.ir.Ir;
import lang.core.ir.Operation;
import lang.core.ir.Program;
import lang.core.ir.Var;
import lang.core.source.Source;
import lang.core.source.Span;
import lang.core.symbol.Symbol;
import org.jspecify.annotations.Nullable;

/**
 * The observer behind {@code lang run --coverage}. It replaces each step in a program's IR with the
 * increment of a counter, and afterwards writes the counts of lines, branches and functions as
 * LCOV.
 */
public final class Coverage implements Observer {
  private static final Operation COUNT = Operation.of(Coverage.class, "count");
  private static final Operation DECIDE = Operation.of(Coverage.class, "decide");

  /** A counter that compiled code holds as a constant. */
  public static final class Counter {
    private long count;
  }

  private record CountedFunction(String name, int line, Counter calls) {}

  /** How often a condition has held, and how often not. */
  private record Branches(Counter held, Counter failed) {}

  /** What is counted in one file. A file that runs twice has each counter twice. */
  private static final class Counts {
    final NavigableMap<Integer, Map<Integer, List<Counter>>> stepsByLine = new TreeMap<>();
    final List<CountedFunction> functions = new ArrayList<>();
    final Map<Span, Branches> conditions =
        new TreeMap<>(Comparator.comparingInt(Span::start).thenComparingInt(Span::end));

    List<Long> branches() {
      return conditions.values().stream()
          .flatMap(both -> Stream.of(both.held().count, both.failed().count))
          .toList();
    }
  }

  private final Map<String, Counts> files = new LinkedHashMap<>();

  public static void count(Counter counter) {
    counter.count++;
  }

  public static boolean decide(Counter held, Counter failed, boolean condition) {
    count(condition ? held : failed);
    return condition;
  }

  @Override
  public CompileOptions prepare(CompileOptions options) {
    return options.with(CompileOptions.Feature.STEPS);
  }

  @Override
  public synchronized Program instrument(Program program, Analysis file) {
    Source source = file.source();
    Counts counts =
        files.computeIfAbsent(
            source.path() == null
                ? source.name()
                : source.path().toAbsolutePath().normalize().toString(),
            name -> new Counts());
    return new Program(
        new CountingPass(counts, file.unit()).visit(Steps.of(program, file.unit())),
        program.tailCalls(),
        program.callable());
  }

  public synchronized String lcov() {
    StringBuilder text = new StringBuilder();
    files.forEach(
        (name, counts) -> {
          text.append("TN:\nSF:").append(oneLine(name)).append('\n');
          appendFunctions(counts.functions, text);
          appendBranches(counts, text);
          Map<Integer, Long> lines = lines(counts);
          lines.forEach((line, count) -> text.append("DA:" + line + "," + count + "\n"));
          text.append(
              "LF:" + lines.size() + "\nLH:" + covered(lines.values()) + "\nend_of_record\n");
        });
    return text.toString();
  }

  public synchronized String summary() {
    List<Long> lines =
        files.values().stream().flatMap(counts -> lines(counts).values().stream()).toList();
    List<Long> branches =
        files.values().stream().flatMap(counts -> counts.branches().stream()).toList();
    return "coverage: "
        + share(lines, "lines")
        + (branches.isEmpty() ? "" : ", " + share(branches, "branches"))
        + "\n";
  }

  /** No share is rounded up to 100%. */
  private static String share(List<Long> counts, String what) {
    long covered = covered(counts);
    long tenths =
        counts.isEmpty() || covered == counts.size()
            ? 1000
            : Math.min(999, Math.round(1000.0 * covered / counts.size()));
    return String.format(
        Locale.ROOT, "%.1f%% of %s (%d of %d)", tenths / 10.0, what, covered, counts.size());
  }

  /** LCOV numbers the conditions, and has a dash for the branches of one that never ran. */
  private static void appendBranches(Counts counts, StringBuilder text) {
    int number = 0;
    for (Map.Entry<Span, Branches> condition : counts.conditions.entrySet()) {
      long held = condition.getValue().held().count;
      long failed = condition.getValue().failed().count;
      String record = "BRDA:" + condition.getKey().line() + "," + number++;
      text.append(record + ",0," + (held + failed == 0 ? "-" : held) + "\n");
      text.append(record + ",1," + (held + failed == 0 ? "-" : failed) + "\n");
    }
    text.append("BRF:" + 2 * number + "\nBRH:" + covered(counts.branches()) + "\n");
  }

  private static void appendFunctions(List<CountedFunction> functions, StringBuilder text) {
    Map<String, Long> calls = new LinkedHashMap<>();
    Map<String, Integer> lines = new LinkedHashMap<>();
    for (CountedFunction function : functions) {
      // A name ends at a comma in this format, and stands for one function.
      String plain = oneLine(function.name()).replace(",", "");
      String name =
          lines.getOrDefault(plain, function.line()) == function.line()
              ? plain
              : plain + " at line " + function.line();
      lines.put(name, function.line());
      calls.merge(name, function.calls().count, Long::sum);
    }
    lines.forEach((name, line) -> text.append("FN:" + line + "," + name + "\n"));
    calls.forEach((name, count) -> text.append("FNDA:" + count + "," + name + "\n"));
    text.append("FNF:" + calls.size() + "\nFNH:" + covered(calls.values()) + "\n");
  }

  /** A line has run as often as its busiest step. */
  private static Map<Integer, Long> lines(Counts counts) {
    Map<Integer, Long> lines = new TreeMap<>();
    counts.stepsByLine.forEach(
        (line, steps) ->
            steps
                .values()
                .forEach(
                    counters ->
                        lines.merge(
                            line,
                            counters.stream().mapToLong(counter -> counter.count).sum(),
                            Math::max)));
    return lines;
  }

  private static long covered(Collection<Long> counts) {
    return counts.stream().filter(count -> count > 0).count();
  }

  private static String oneLine(String text) {
    return text.replaceAll("\\R", " ");
  }

  /**
   * Puts the counters into the top level or one function, and records them in its file's counts.
   */
  private static final class CountingPass {
    private final Counts counts;
    private final Map<Var, Symbol> symbols;

    /**
     * Of the function being visited: its first step, and that step's counter unless it is in a
     * loop.
     */
    private @Nullable Span first;

    private @Nullable Counter firstCounter;
    private int loops;

    CountingPass(Counts counts, Unit unit) {
      this.counts = counts;
      this.symbols = unit.index().recorded().symbolsByVariable();
    }

    Expr visit(Expr expr) {
      if (expr instanceof Step step) {
        Counter counter = new Counter();
        counts
            .stepsByLine
            .computeIfAbsent(step.span().line(), line -> new HashMap<>())
            .computeIfAbsent(step.span().start(), start -> new ArrayList<>())
            .add(counter);
        firstCounter = first == null && loops == 0 ? counter : firstCounter;
        first = first == null ? step.span() : first;
        return counting(counter);
      }
      if (expr instanceof Expr.Invoke mark && mark.operation() == SourceMarks.BRANCH) {
        Branches both =
            counts.conditions.computeIfAbsent(
                mark.span(), place -> new Branches(new Counter(), new Counter()));
        return DECIDE.call(
            Site.NOWHERE,
            new Const(both.held()),
            new Const(both.failed()),
            visit(mark.arguments().get(0)));
      }
      Symbol named =
          symbols.get(
              expr instanceof Let let
                  ? let.variable()
                  : expr instanceof Assign assign ? assign.variable() : null);
      loops += expr instanceof Loop ? 1 : 0;
      Expr visited =
          Ir.map(
              expr,
              child -> child instanceof Lambda lambda ? function(lambda, named) : visit(child));
      loops -= expr instanceof Loop ? 1 : 0;
      return visited;
    }

    /**
     * A function's calls are those of its first step, which a handler that is replayed takes once.
     */
    private Expr function(Lambda lambda, @Nullable Symbol named) {
      CountingPass inner = new CountingPass(this);
      Counter entries = new Counter();
      Expr counted =
          Ir.map(
              lambda,
              body -> {
                Expr visited = inner.visit(Ir.block(body));
                return inner.firstCounter != null ? visited : Ir.block(counting(entries), visited);
              });
      if (inner.first != null) {
        Span place =
            named != null && named.kind() == Symbol.Kind.FUNCTION && named.declaration() != null
                ? named.declaration()
                : inner.first;
        counts.functions.add(
            new CountedFunction(
                lambda.name(), place.line(), requireNonNullElse(inner.firstCounter, entries)));
      }
      return counted;
    }

    private CountingPass(CountingPass outer) {
      this.counts = outer.counts;
      this.symbols = outer.symbols;
    }

    private static Expr counting(Counter counter) {
      return COUNT.call(Site.NOWHERE, new Const(counter));
    }
  }
}
