package lang.conformance.random;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.LongUnaryOperator;
import lang.conformance.Programs;

/**
 * A {@code --with} file and a program that uses it, in any two dialects, and what the program must
 * print. The file offers the functions {@code first} and {@code second}, a variable {@code op} that
 * holds one of them, and functions that take, yield and compare functions.
 */
final class RandomImports extends RandomProgram {
  /** The most parameters that a function has; past four, calls take another path. */
  private static final int WIDEST = 6;

  private final String library;
  private final String main;
  private final long offset = random.nextLong(2, 100);
  private final LongUnaryOperator first = adding(1);
  private final LongUnaryOperator second = adding(offset);
  private final LongUnaryOperator own = adding(7);
  private final boolean endsSwapped = oneIn(2);
  private final int width = random.nextInt(1, WIDEST + 1);
  private final List<Term> kept = new ArrayList<>();

  /** What the file's own {@code op} holds. The program's keeps the value that it was offered. */
  private LongUnaryOperator op = endsSwapped ? second : first;

  RandomImports(String library, String main, long seed) {
    super(seed);
    this.library = library;
    this.main = main;
  }

  /** The file. Only Micro-EN's {@code swap} can assign to an outer variable. */
  String file() {
    List<String> parameters = List.of("a", "b", "c", "d", "e", "f").subList(0, width);
    return switch (library) {
      case "micro-en" ->
          """
          def first(x number) number { return x + 1; }
          def second(x number) number { return x + %d; }
          var op func (number) number = first;
          def swap(x number) number { if (op == first) { op = second; } else { op = first; } return x; }
          %s
          def get(x number) func (number) number { return op; }
          def same(f func (number) number) func (number) number { return f; }
          def use(f func (number) number, x number) number { return f(x); }
          def isfirst(f func (number) number) number { if (f == first) { return 1; } return 0; }
          def istwelve(x number) number { if (x == 12) { return 1; } return 0; }
          def wide(%s number) number { return %s; }
          """
              .formatted(
                  offset,
                  endsSwapped ? "swap(0);" : "",
                  String.join(" number, ", parameters),
                  String.join(" - ", parameters));
      case "micro-ru" ->
          """
          let one fn(x) + x 1;; let first:1 one;
          let two fn(x) + x %d;; let second:1 two;
          let current one; %s let op:1 current;
          fn swap(x) x;
          fn get(x) current;
          fn same(f) f;
          fn use(f:1 x) f x;
          fn isfirst(f) == f one;
          fn istwelve(x) == x 12;
          fn wide(%s) %s%s;
          """
              .formatted(
                  offset,
                  endsSwapped ? "let current two;" : "",
                  String.join(" ", parameters),
                  "- ".repeat(width - 1),
                  String.join(" ", parameters));
      default ->
          """
          first = func(x) { x + 1 }
          second = func(x) { x + %d }
          op = first
          swap = func(x) { x }
          get = func(x) { op }
          %s
          same = func(f) { f }
          use = func(f, x) { f(x) }
          isfirst = func(f) { if (f == first) { 1 } else { 0 } }
          istwelve = func(x) { if (x == 12) { 1 } else { 0 } }
          wide = func(%s) { %s }
          """
              .formatted(
                  offset,
                  endsSwapped ? "op = second" : "",
                  String.join(", ", parameters),
                  String.join(" - ", parameters));
    };
  }

  @Override
  Term program() {
    List<Term> statements =
        some(4, 9, () -> oneIn(4) && hasFunctionValues() ? keep() : print(number(3)));
    String text = lines(statements);
    return new Term(
        main.equals("ticktock") ? Programs.handler(text) : prelude() + text,
        scope -> run(statements, scope));
  }

  private Term print(Term value) {
    String format =
        switch (main) {
          case "micro-en" -> "println(%s);";
          case "micro-ru" -> "outln str %s";
          case "ticktock" -> "outln(str(%s))";
          default -> "print(%s)";
        };
    return new Term(
        format.formatted(value),
        scope -> {
          output.append(value.in(scope)).append('\n');
          return scope;
        });
  }

  private Term keep() {
    Term function = function(2);
    String name = "kept" + (char) ('a' + kept.size());
    kept.add(new Term(name, scope -> scope.get(name)));
    String format =
        switch (main) {
          case "micro-en" -> "var %s func (number) number = %s;";
          case "micro-ru" -> "let %s %s;";
          default -> "%s = %s";
        };
    return new Term(
        format.formatted(name, function), scope -> scope.with(name, function.in(scope)));
  }

  private Term number(int size) {
    return switch (random.nextInt(size == 0 ? 1 : hasFunctionValues() ? 11 : 6)) {
      case 0 -> constant(oneIn(2) ? 12L : random.nextLong(20));
      case 1, 2 -> applied(named(), number(size - 1));
      case 3 ->
          call(
              "swap",
              List.of(number(size - 1)),
              values -> {
                op = library.equals("micro-en") ? (op == first ? second : first) : op;
                return values.get(0);
              });
      case 4 ->
          call(
              "wide",
              some(width, width, () -> number(size / 2)),
              values ->
                  values.stream().map(Long.class::cast).reduce((a, b) -> a - b).orElseThrow());
      case 5 ->
          call(
              "istwelve", List.of(number(size - 1)), values -> values.get(0).equals(12L) ? 1L : 0L);
      case 6 ->
          call("isfirst", List.of(function(size - 1)), values -> values.get(0) == first ? 1L : 0L);
      case 7 ->
          call(
              "use",
              List.of(function(size - 1), number(size - 1)),
              values -> ((LongUnaryOperator) values.get(0)).applyAsLong((Long) values.get(1)));
      case 8 ->
          call("isown", List.of(function(size - 1)), values -> values.get(0) == own ? 1L : 0L);
      default -> {
        Term function = function(size - 1);
        yield applied(
            main.equals("micro-ru") ? new Term("as(" + function + "):1", function::in) : function,
            number(size - 1));
      }
    };
  }

  private Term function(int size) {
    int choice = random.nextInt(size == 0 ? 4 : 5);
    if (choice == 0 && !kept.isEmpty()) {
      return kept.get(random.nextInt(kept.size()));
    }
    if (choice == 1) {
      return new Term("own", scope -> own);
    }
    // Micro-RU calls a function wherever it is named.
    if (choice == 2 && !main.equals("micro-ru")) {
      return named();
    }
    return choice == 4
        ? call("same", List.of(function(size - 1)), values -> values.get(0))
        : call("get", List.of(constant(0L)), values -> op);
  }

  private Term named() {
    String name = pick("first", "second", "op", "op");
    return new Term(
        name,
        scope -> name.equals("second") || (name.equals("op") && endsSwapped) ? second : first);
  }

  /** The program's own function, and a test for it. */
  private String prelude() {
    return switch (main) {
      case "micro-en" ->
          """
          def own(x number) number { return x + 7; }
          def isown(f func (number) number) number { if (f == own) { return 1; } return 0; }
          """;
      case "micro-ru" -> "let own fn(x) + x 7;; fn isown(f) == f own;\n";
      default -> "own = func(x) { x + 7 }; isown = func(f) { if (f == own) { 1 } else { 0 } }\n";
    };
  }

  private Term applied(Term function, Term argument) {
    return new Term(
        callOf(function.text(), List.of(argument)),
        scope -> ((LongUnaryOperator) function.in(scope)).applyAsLong((Long) argument.in(scope)));
  }

  private Term call(String name, List<Term> arguments, Function<List<Object>, Object> meaning) {
    return new Term(
        callOf(name, arguments),
        scope -> meaning.apply(arguments.stream().map(argument -> argument.in(scope)).toList()));
  }

  private String callOf(String callee, List<Term> arguments) {
    List<String> texts = arguments.stream().map(Term::text).toList();
    return main.equals("micro-ru")
        ? callee + " " + String.join(" ", texts)
        : callee + "(" + String.join(", ", texts) + ")";
  }

  /** Tick-tock has no functions of its own, and in Micro-EN an untyped function yields a number. */
  private boolean hasFunctionValues() {
    return !main.equals("ticktock") && (!main.equals("micro-en") || library.equals("micro-en"));
  }

  private static LongUnaryOperator adding(long amount) {
    return x -> x + amount;
  }
}
