package lang.conformance.random;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.LongUnaryOperator;
import lang.conformance.random.ModelEngine.Globals;
import lang.conformance.random.ModelEngine.Variable;

/**
 * The scripts of a {@link RandomHost}, with their meanings in a {@link ModelEngine}. They use the
 * numbers {@code x} and {@code y}, the host's function {@code hook}, their own functions {@code f}
 * and {@code g}, and {@code data}: an ordered map in Micro-RU, rows in Micro-EN, and in MLang a
 * variable whose type changes.
 */
final class RandomScripts extends RandomProgram {
  /** How a dialect spells things. MLang has no declarations, and Micro-RU no assignments. */
  private record Syntax(
      String difference,
      String call,
      String assign,
      String declare,
      String function,
      String last) {}

  private static final Map<String, Syntax> SYNTAX =
      Map.of(
          "mlang",
              new Syntax("(%s - %s)", "%s(%s)", "%s = %s;", null, "%s = func(a) { %s%s };", "%s"),
          "micro-en",
              new Syntax(
                  "(%s - %s)",
                  "%s(%s)",
                  "%s = %s;",
                  "var %s number = %s;",
                  "def %s(a number) number { %s return %s; }",
                  "%s;"),
          "micro-ru", new Syntax("- %s %s", "%s %s", null, "let %s %s;", "fn %s(a) %s%s;", "%s"));

  private final String id;
  private final Syntax syntax;

  RandomScripts(String id, long seed) {
    super(seed);
    this.id = id;
    this.syntax = SYNTAX.get(id);
  }

  boolean isTyped() {
    return id.equals("micro-en");
  }

  /** Defines the two functions. */
  @Override
  Term program() {
    return script(List.of(function("g"), function("f")), constant(0L));
  }

  /** A script that declares nothing. */
  Term plain() {
    return script(some(0, 2, () -> statement(false)), result());
  }

  /** A script that may declare names again, and change rows. */
  Term declaring() {
    Term script =
        script(
            some(1, 4, () -> isTyped() && oneIn(2) ? changeOfRows() : statement(true)), result());
    return new Term(
        script.text(),
        scope -> {
          Variable data = (Variable) scope.get("data");
          data.value = ModelEngine.copied(data.value);
          return script.in(scope);
        });
  }

  /** A value for {@code data}. There are so few that many are equal. */
  Object data() {
    if (id.equals("mlang")) {
      return oneIn(2) ? (Object) oneIn(2) : (Object) 5L;
    }
    if (isTyped()) {
      return List.of(List.of(0L, 0L), List.of(0L, random.nextLong(2)));
    }
    List<String> keys = new ArrayList<>(List.of("a", "b", "c"));
    Collections.shuffle(keys, random);
    Map<String, Long> ordered = new LinkedHashMap<>();
    keys.forEach(key -> ordered.put(key, 1L));
    return ordered;
  }

  private Term script(List<Term> statements, Term result) {
    return new Term(
        lines(statements) + "\n" + syntax.last().formatted(result),
        scope -> result.in(run(statements, scope)));
  }

  private Term result() {
    if (isTyped() || oneIn(2)) {
      return number(2, "hook", "g", "f");
    }
    return id.equals("mlang")
        ? read("data")
        : new Term(
            "keys data", scope -> List.copyOf(((Map<?, ?>) read("data").in(scope)).keySet()));
  }

  private Term statement(boolean mayDeclare) {
    Term value = number(2, "hook", "g", "f");
    if (oneIn(3) && (mayDeclare || syntax.declare() == null)) {
      return function(pick("f", "g", "g"));
    }
    if (oneIn(4) && id.equals("mlang")) {
      return assignment("data", oneIn(2) ? constant(true) : value);
    }
    if (mayDeclare && syntax.declare() != null && (syntax.assign() == null || oneIn(2))) {
      return definition(syntax.declare(), pick("x", "y"), value);
    }
    return syntax.assign() != null
        ? assignment(pick("x", "y"), value)
        : effect(value.text(), value::in);
  }

  /** Only {@code f} calls {@code g}, so that every call ends. */
  private Term function(String name) {
    List<Term> effects =
        isTyped() ? some(0, 1, () -> assignment(pick("x", "y"), number(0))) : List.of();
    Term body =
        difference(name.equals("f") ? number(2, "hook", "g") : number(1, "hook"), read("a"));
    Term closure =
        new Term(
            body.text(),
            scope ->
                (LongUnaryOperator)
                    argument -> {
                      Variable parameter = new Variable();
                      parameter.value = argument;
                      return (Long) body.in(run(effects, scope.with("a", parameter)));
                    });
    return definition(syntax.function().formatted("%s", lines(effects), "%s"), name, closure);
  }

  private Term definition(String format, String name, Term value) {
    return new Term(
        format.formatted(name, value),
        scope -> {
          Object initial = value.in(scope);
          Globals globals = (Globals) scope.get(ModelEngine.GLOBALS);
          Variable variable = syntax.declare() == null ? globals.find(name) : globals.declare(name);
          variable.value = initial;
          return scope.with(name, variable);
        });
  }

  private Term assignment(String name, Term value) {
    return effect(
        syntax.assign().formatted(name, value),
        scope -> ((Variable) scope.get(name)).value = value.in(scope));
  }

  @SuppressWarnings("unchecked")
  private Term changeOfRows() {
    int row = random.nextInt(2);
    long item = random.nextLong(2);
    Function<Scope, List<List<Long>>> rows = scope -> (List<List<Long>>) read("data").in(scope);
    return oneIn(2)
        ? effect(
            "data[%d] = data[%d];".formatted(row, 1 - row),
            scope -> rows.apply(scope).set(row, rows.apply(scope).get(1 - row)))
        : effect(
            "data[%d][1] = %d;".formatted(row, item),
            scope -> rows.apply(scope).get(row).set(1, item));
  }

  private Term number(int size, String... callees) {
    return switch (random.nextInt(size == 0 ? 3 : 8)) {
      case 0 -> constant(random.nextLong(9));
      case 1, 2 -> read(pick("x", "y"));
      case 3, 4 -> difference(number(size - 1, callees), number(size - 1, callees));
      default -> application(pick(callees), number(0));
    };
  }

  private Term difference(Term left, Term right) {
    return new Term(
        syntax.difference().formatted(left, right),
        scope -> (Long) left.in(scope) - (Long) right.in(scope));
  }

  private Term application(String name, Term argument) {
    return new Term(
        syntax.call().formatted(name, argument),
        scope -> ((LongUnaryOperator) read(name).in(scope)).applyAsLong((Long) argument.in(scope)));
  }

  private static Term read(String name) {
    return new Term(name, scope -> ((Variable) scope.get(name)).value);
  }

  private static Term effect(String text, Consumer<Scope> action) {
    return new Term(
        text,
        scope -> {
          action.accept(scope);
          return scope;
        });
  }
}
