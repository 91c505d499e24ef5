package lang.conformance.random;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.stream.Stream;

/** Micro-EN: shared variables, shadowing, loops, arrays, methods, the error flag and tail calls. */
final class RandomMicroEn extends RandomProgram {
  private static final String FUNC = "func (number, number) number";
  private static final Term ONE = constant(1L);

  /** The names that the innermost block has declared. */
  private Set<String> declared = new HashSet<>();

  private boolean inFunction;
  private boolean inLoop;
  private boolean hasVariablesForFunctions;
  private boolean hasStructures;
  private boolean errorFlag;

  RandomMicroEn(long seed) {
    super(seed);
  }

  @Override
  Term program() {
    List<Term> statements = new ArrayList<>();
    Stream.of("n", "a", "b", "c")
        .forEach(name -> statements.add(declaration(name, "number", constant(3L))));
    statements.add(declaration("v", "[3]number", array()));
    statements.add(definition("d", 1));
    Stream.of("f", "g").forEach(name -> statements.add(declaration(name, FUNC, read("d"))));
    hasVariablesForFunctions = true;
    statements.add(structure());
    hasStructures = true;
    statements.addAll(some(4, 8, () -> statement(3)));
    statements.add(print(application(callee(), number(2))));
    return new Term(lines(statements), scope -> run(statements, scope));
  }

  /** An instance is the scope of its members. */
  private Term structure() {
    Set<String> outer = declared;
    declared = new HashSet<>();
    List<Term> members = List.of(declaration("a", "number", number(1)), definition("d", 2));
    declared = outer;
    return new Term(
        "def S {\n" + lines(members) + "\n}\nvar s S;\nvar t S;",
        scope -> scope.with("s", run(members, scope)).with("t", run(members, scope)));
  }

  private Term statement(int size) {
    String name = pick("a", "b", "c", "v", "d");
    int kind = random.nextInt(size == 0 ? 5 : 10);
    if (kind <= 1 && !declared.contains(name) && (size > 0 || !name.equals("d"))) {
      return switch (name) {
        case "d" -> definition(name, size - 1);
        case "v" -> declaration(name, "[3]number", oneIn(2) ? read("v") : array());
        default -> declaration(name, "number", number(size));
      };
    }
    return switch (kind) {
      case 0, 2 -> evaluation(assignment(size));
      case 3 ->
          hasVariablesForFunctions
              ? evaluation(assign(pick("f", "g"), callee()))
              : print(number(size));
      case 5 -> conditional(condition(size - 1), block(size - 1), block(size - 1));
      case 6 -> loop(size - 1);
      case 7 ->
          conditional(condition(size - 1), braces(List.of(jump(size - 1))), braces(List.of()));
      case 8 -> oneIn(2) ? block(size - 1) : chain(pick("a", "b", "c"), size - 1);
      default -> print(number(size));
    };
  }

  /** Tests of one variable against constants, some of which repeat or are no ints. */
  private Term chain(String name, int size) {
    Term chain = block(size);
    for (int left = random.nextInt(2, 6); left > 0; left--) {
      chain =
          conditional(
              infix("==", read(name), constant(oneIn(9) ? Long.MAX_VALUE : random.nextLong(5))),
              block(0),
              chain);
    }
    return chain;
  }

  private Term jump(int size) {
    if (inLoop && (!inFunction || oneIn(2))) {
      Jump.Kind kind = oneIn(2) ? Jump.Kind.BREAK : Jump.Kind.CONTINUE;
      return new Term(
          kind.name().toLowerCase(Locale.ROOT) + ";",
          scope -> {
            throw new Jump(kind, null);
          });
    }
    return inFunction ? exit(number(size)) : print(number(size));
  }

  private Term loop(int size) {
    boolean outer = inLoop;
    inLoop = true;
    Term body = block(size);
    inLoop = outer;
    boolean counts = oneIn(2);
    boolean goesDown = oneIn(2);
    String header =
        goesDown
            ? "var i number = 2; for i >= 0 { var b number = 2 - i; i = i - 1; "
            : "var i number; for i < 3 { var b number = i; i = i + 1; ";
    String text = counts ? "{ " + header + body + " } }" : "for b in v { " + body + " }";
    return new Term(
        text,
        scope -> {
          long[] items = counts ? new long[] {0, 1, 2} : (long[]) scope.get("v");
          until(
              Jump.Kind.BREAK,
              () -> {
                for (long item : items) {
                  until(Jump.Kind.CONTINUE, () -> body.in(scope.with("b", item)));
                }
                return null;
              });
          return scope;
        });
  }

  private Term definition(String name, int size) {
    declared.add(name);
    String parameter = pick("a", "b", "c");
    Set<String> outerNames = declared;
    boolean outerFunction = inFunction;
    boolean outerLoop = inLoop;
    declared = new HashSet<>(Set.of(parameter));
    inFunction = true;
    inLoop = false;
    // Every call counts n down, so that recursion ends.
    List<Term> statements =
        new ArrayList<>(
            List.of(
                conditional(
                    infix("<", read("n"), ONE),
                    braces(List.of(exit(number(0)))),
                    braces(List.of()))));
    statements.addAll(some(0, 3, () -> statement(size)));
    statements.add(exit(oneIn(2) ? application(read(name), number(size)) : number(size)));
    declared = outerNames;
    inFunction = outerFunction;
    inLoop = outerLoop;
    Term body = braces(statements);
    return new Term(
        "def " + name + "(n number, " + parameter + " number) number " + body,
        scope -> {
          Scope home = Scope.inside(scope);
          BinaryOperator<Object> function =
              (n, argument) -> call(() -> body.in(home.with("n", n).with(parameter, argument)));
          home.values().put(name, function);
          return home;
        });
  }

  private Term block(int size) {
    Set<String> outer = declared;
    declared = new HashSet<>();
    Term block = braces(some(1, 3, () -> statement(size)));
    declared = outer;
    return block;
  }

  private Term number(int size) {
    return switch (random.nextInt(size == 0 ? 3 : 10)) {
      case 0 -> constant(oneIn(9) ? Long.MAX_VALUE : random.nextLong(9));
      case 1, 2 -> hasStructures && oneIn(4) ? member("a") : read(pick("a", "b", "c", "n"));
      case 3, 4, 5 ->
          infix(
              oneIn(25) ? pick("/", "%", "<<", ">>") : pick("+", "-", "*", "&", "|", "^"),
              number(size - 1),
              number(size - 1));
      case 6 -> assignment(size - 1);
      case 7 -> element(index(size - 1));
      default ->
          declared.contains("f") || inFunction || hasStructures
              ? application(callee(), number(size - 1))
              : number(0);
    };
  }

  private Term condition(int size) {
    Term left = number(size);
    Term right = number(size);
    return switch (random.nextInt(6)) {
      case 0 ->
          new Term(
              "(" + left + " && " + right + ")",
              scope -> !left.in(scope).equals(0L) && !right.in(scope).equals(0L));
      case 1 ->
          new Term(
              "(" + left + " || !" + right + ")",
              scope -> !left.in(scope).equals(0L) || right.in(scope).equals(0L));
      case 2 ->
          new Term(
              "(? " + left + ")",
              scope -> {
                errorFlag = false;
                left.in(scope);
                boolean failed = errorFlag;
                errorFlag = false;
                return failed;
              });
      default -> infix(pick("<", ">=", "==", "!="), left, right);
    };
  }

  private Term assignment(int size) {
    Term value = number(size);
    if (oneIn(4)) {
      Term index = index(size);
      return new Term(
          "(v[" + index + "] = " + value + ")",
          scope -> {
            Object place = index.in(scope);
            long item = (Long) value.in(scope);
            ((long[]) scope.get("v"))[checked(place)] = item;
            return item;
          });
    }
    if (hasStructures && oneIn(4)) {
      Term field = assign("a", read("value"));
      return new Term(
          "(s.a = " + value + ")",
          scope -> field.in(((Scope) scope.get("s")).with("value", value.in(scope))));
    }
    return assign(pick("a", "b", "c"), value);
  }

  private Term callee() {
    return hasStructures && oneIn(3)
        ? member("d")
        : read(hasVariablesForFunctions ? pick("d", "f", "g") : "d");
  }

  private Term member(String name) {
    String instance = pick("s", "t");
    return new Term(instance + "." + name, scope -> ((Scope) scope.get(instance)).get(name));
  }

  private Term index(int size) {
    return infix("&", number(size), constant(oneIn(30) ? 3L : random.nextLong(1, 3)));
  }

  private Term array() {
    List<Term> items = some(3, 3, () -> number(0));
    return new Term(
        items.toString(),
        scope -> items.stream().mapToLong(item -> (Long) item.in(scope)).toArray());
  }

  private Term declaration(String name, String type, Term value) {
    declared.add(name);
    return new Term(
        "var " + name + " " + type + " = " + value + ";",
        scope -> scope.with(name, value.in(scope)));
  }

  private Term exit(Term value) {
    boolean fails = oneIn(5);
    return new Term(
        "return " + (fails ? "!? " : "") + value + ";",
        scope -> {
          Object result = value.in(scope);
          errorFlag |= fails;
          throw new Jump(Jump.Kind.RETURN, result);
        });
  }

  private Term print(Term value) {
    return evaluation(
        new Term(
            "println(" + value + ", v)",
            scope -> {
              String line = value.in(scope) + Arrays.toString((long[]) scope.get("v"));
              return output.append(line).append('\n');
            }));
  }

  @SuppressWarnings("unchecked")
  private static Term application(Term callee, Term argument) {
    return new Term(
        callee + "(n - 1, " + argument + ")",
        scope ->
            ((BinaryOperator<Object>) callee.in(scope))
                .apply((Long) scope.get("n") - 1, argument.in(scope)));
  }

  private static Term element(Term index) {
    return new Term(
        "v[" + index + "]", scope -> ((long[]) scope.get("v"))[checked(index.in(scope))]);
  }

  private static int checked(Object index) {
    if ((Long) index > 2) {
      throw error("index out of range");
    }
    return ((Long) index).intValue();
  }

  private static Term read(String name) {
    return new Term(name, scope -> scope.get(name));
  }

  private static Term assign(String name, Term value) {
    return new Term(
        "(" + name + " = " + value + ")",
        scope -> {
          Object result = value.in(scope);
          scope.holderOf(name).values().put(name, result);
          return result;
        });
  }

  private static Term evaluation(Term value) {
    return new Term(
        value + ";",
        scope -> {
          value.in(scope);
          return scope;
        });
  }

  private static Term braces(List<Term> statements) {
    return new Term(
        "{\n" + lines(statements) + "\n}",
        scope -> {
          run(statements, scope);
          return scope;
        });
  }

  private static Term conditional(Term condition, Term then, Term otherwise) {
    return new Term(
        "if " + condition + " " + then + " else " + otherwise,
        scope -> ((Boolean) condition.in(scope) ? then : otherwise).in(scope));
  }

  private static Term infix(String operator, Term left, Term right) {
    return new Term(
        "(" + left + " " + operator + " " + right + ")",
        scope -> apply((Long) left.in(scope), operator, (Long) right.in(scope)));
  }

  private static Object apply(long a, String operator, long b) {
    if ("/%".contains(operator) && b == 0) {
      throw error("division by zero");
    }
    if (operator.matches("<<|>>") && b < 0) {
      throw error("negative shift count");
    }
    return switch (operator) {
      case "+" -> a + b;
      case "-" -> a - b;
      case "*" -> a * b;
      case "/" -> a / b;
      case "%" -> a % b;
      case "&" -> a & b;
      case "|" -> a | b;
      case "^" -> a ^ b;
      case "<<" -> b >= 64 ? 0L : a << b;
      case ">>" -> b >= 64 ? (a < 0 ? -1L : 0L) : a >> b;
      case "<" -> a < b;
      case ">=" -> a >= b;
      case "==" -> a == b;
      default -> a != b;
    };
  }
}
