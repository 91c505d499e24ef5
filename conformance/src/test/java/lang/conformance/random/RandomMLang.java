package lang.conformance.random;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * MLang: late binding, reassignment, closures, returns from inside expressions, and type errors.
 */
final class RandomMLang extends RandomProgram {
  private record Func(List<String> parameters, Term body, Scope home) {}

  private static final Object NULL = "null";

  RandomMLang(long seed) {
    super(seed);
  }

  @Override
  Term program() {
    List<Term> statements = new ArrayList<>(List.of(assign("n", constant(3L))));
    Stream.of("a", "b", "c")
        .forEach(name -> statements.add(assign(name, constant(random.nextLong(9)))));
    Stream.of("f", "g").forEach(name -> statements.add(assign(name, function(2))));
    statements.add(
        assign(
            "twice",
            func(
                List.of("n", "f"),
                guarded(List.of(application(read("f"), application(read("f"), number(0))))))));
    statements.add(
        assign(
            "make",
            func(List.of("n", "a"), block(List.of(statement(0), function(1), function(1))))));
    // A long chain of tail calls, some of them to a function that is not known ahead of time.
    for (String name : List.of("ping", "pong")) {
      Term next =
          oneIn(2)
              ? read(pick("ping", "pong"))
              : choice(number(0), block(List.of(read("ping"))), block(List.of(read("pong"))));
      statements.add(
          assign(
              name,
              func(
                  List.of("n", "a"),
                  guarded(List.of(application(next, infix("+", read("a"), number(0))))))));
    }
    statements.add(print(call(read("ping"), List.of(constant(40L), number(0)))));
    statements.addAll(some(3, 6, () -> oneIn(2) ? print(number(3)) : statement(3)));
    Term all = block(statements);
    return new Term(lines(statements), scope -> until(Jump.Kind.RETURN, () -> all.in(scope)));
  }

  private Term statement(int size) {
    return switch (random.nextInt(size == 0 ? 3 : 8)) {
      case 0, 1 -> assign(pick("a", "b", "c"), number(size));
      case 2 -> print(oneIn(4) ? condition(size) : number(size));
      case 3 -> assign(pick("f", "g"), callee(size));
      case 4 ->
          choice(condition(size - 1), block(List.of(exit(number(size - 1)))), block(List.of()));
      default -> choice(condition(size - 1), body(size - 1), body(size - 1));
    };
  }

  private Term number(int size) {
    if (oneIn(500)) {
      return oneIn(2) ? read(pick("f", "unknown")) : condition(0);
    }
    return switch (random.nextInt(size == 0 ? 3 : 10)) {
      case 0 -> constant(oneIn(9) ? Long.MAX_VALUE : random.nextLong(9));
      case 1, 2 -> read(pick("a", "b", "c", "n"));
      case 3, 4 -> infix(oneIn(20) ? "/" : pick("+", "-", "*"), number(size - 1), number(size - 1));
      case 5 -> choice(condition(size - 1), body(size - 1), body(size - 1));
      case 6 ->
          oneIn(40) ? call(callee(0), List.of()) : application(read("twice"), callee(size - 1));
      default -> application(callee(size - 1), number(size - 1));
    };
  }

  private Term condition(int size) {
    return infix(pick("<", ">", "==", "!=", "&&", "||", "^"), number(size), number(size));
  }

  private Term callee(int size) {
    return switch (random.nextInt(size == 0 ? 2 : 4)) {
      case 2 -> function(size - 1);
      case 3 -> call(read("make"), List.of(read("n"), number(size - 1)));
      default -> read(pick("f", "g"));
    };
  }

  private Term function(int size) {
    List<Term> statements = some(0, 2, () -> statement(size));
    statements.add(oneIn(4) ? exit(number(size)) : number(size));
    return func(List.of("n", pick("a", "b", "c")), guarded(statements));
  }

  /** Every call counts n down, so that recursion ends. */
  private Term guarded(List<Term> statements) {
    return block(
        List.of(
            choice(
                infix("<", read("n"), constant(1L)),
                block(List.of(number(0))),
                block(statements))));
  }

  private Term application(Term callee, Term argument) {
    return call(callee, List.of(infix("-", read("n"), constant(1L)), argument));
  }

  private Term body(int size) {
    List<Term> statements = some(0, 2, () -> statement(size));
    statements.add(number(size));
    return block(statements);
  }

  private static Term read(String name) {
    return new Term(
        name,
        scope -> {
          if (scope.holderOf(name) == null) {
            throw error("identifier not found: " + name);
          }
          return scope.get(name);
        });
  }

  private static Term assign(String name, Term value) {
    return new Term(
        name + " = " + value,
        scope -> {
          Object result = value.in(scope);
          scope.values().put(name, result);
          return result;
        });
  }

  private static Term exit(Term value) {
    return new Term(
        "return " + value,
        scope -> {
          throw new Jump(Jump.Kind.RETURN, value.in(scope));
        });
  }

  private static Term block(List<Term> statements) {
    return new Term(
        "{\n" + lines(statements) + "\n}",
        scope -> {
          Object last = NULL;
          for (Term statement : statements) {
            last = statement.in(scope);
          }
          return last;
        });
  }

  private static Term choice(Term condition, Term then, Term otherwise) {
    return new Term(
        "(if (" + condition + ") " + then + " else " + otherwise + ")",
        scope -> (isTrue(condition.in(scope)) ? then : otherwise).in(scope));
  }

  private static Term func(List<String> parameters, Term body) {
    return new Term(
        "func(" + String.join(", ", parameters) + ") " + body,
        scope -> new Func(parameters, body, scope));
  }

  private Term print(Term value) {
    return new Term(
        "print(" + value + ")",
        scope -> {
          Object shown = value.in(scope);
          output
              .append(
                  shown instanceof Func func
                      ? "func(" + String.join(", ", func.parameters()) + ")"
                      : shown)
              .append(" \n");
          return NULL;
        });
  }

  private Term call(Term callee, List<Term> arguments) {
    return new Term(
        callee + arguments.stream().map(Term::text).collect(joining(", ", "(", ")")),
        scope -> {
          Func func = (Func) callee.in(scope);
          List<Object> values = arguments.stream().map(argument -> argument.in(scope)).toList();
          if (values.size() != func.parameters().size()) {
            throw error(
                "function expects "
                    + func.parameters().size()
                    + " arguments, "
                    + values.size()
                    + " was given");
          }
          Scope inner = Scope.inside(func.home());
          for (int i = 0; i < values.size(); i++) {
            inner.values().put(func.parameters().get(i), values.get(i));
          }
          return call(() -> func.body().in(inner));
        });
  }

  private static Term infix(String operator, Term left, Term right) {
    return new Term(
        "(" + left + " " + operator + " " + right + ")",
        scope -> apply(left.in(scope), operator, right.in(scope)));
  }

  private static Object apply(Object a, String operator, Object b) {
    return switch (operator) {
      case "&&" -> isTrue(a) && isTrue(b);
      case "||" -> isTrue(a) || isTrue(b);
      case "^" -> isTrue(a) != isTrue(b);
      case "==", "!=" ->
          ((a instanceof Func || b instanceof Func) ? a == b : a.equals(b))
              == operator.equals("==");
      default -> {
        if (a instanceof Boolean x && b instanceof Boolean y && "<>".contains(operator)) {
          yield operator.equals("<") ? !x && y : x && !y;
        }
        if (a instanceof Long x && b instanceof Long y) {
          yield arithmetic(x, operator, y);
        }
        throw error(
            (type(a).equals(type(b)) ? "unknown operator: " : "type mismatch: ")
                + type(a)
                + " "
                + operator
                + " "
                + type(b));
      }
    };
  }

  private static Object arithmetic(long a, String operator, long b) {
    if (operator.equals("/") && b == 0) {
      throw error("division by zero " + a + " / 0");
    }
    return switch (operator) {
      case "+" -> a + b;
      case "-" -> a - b;
      case "*" -> a * b;
      case "/" -> a / b;
      case "<" -> a < b;
      default -> a > b;
    };
  }

  private static boolean isTrue(Object value) {
    return !value.equals(0L) && !value.equals(false) && !value.equals(NULL);
  }

  private static String type(Object value) {
    return value instanceof Long
        ? "INTEGER"
        : value instanceof Boolean ? "BOOLEAN" : value instanceof Func ? "FUNCTION" : "NULL";
  }
}
