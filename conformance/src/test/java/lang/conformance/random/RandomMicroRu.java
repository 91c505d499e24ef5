package lang.conformance.random;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Micro-RU: thunks and the order of their forcing, redefinition, closures, casts and packs. */
final class RandomMicroRu extends RandomProgram {
  private record Pack(Object content) {}

  private static final Term ONE = constant(1.0);

  /** The functions that may be called here; p yields packs. */
  private final Set<String> known = new HashSet<>();

  RandomMicroRu(long seed) {
    super(seed);
  }

  @Override
  Term program() {
    List<Term> entities = new ArrayList<>();
    Stream.of("n", "a", "b", "c").forEach(name -> entities.add(let(name, constant(3.0))));
    Stream.of("f", "g", "p").forEach(name -> entities.add(definition(name, 2)));
    entities.addAll(some(6, 12, () -> oneIn(2) ? print(number(3)) : statement(3)));
    return new Term(lines(entities), scope -> run(entities, scope));
  }

  private Term statement(int size) {
    return switch (random.nextInt(size == 0 ? 2 : 5)) {
      case 0, 2 -> let(pick("a", "b", "c"), number(size));
      case 3 -> definition(pick(known.stream().sorted().toArray(String[]::new)), size - 1);
      case 4 -> known.contains("g") ? typedLet(function("", size - 1)) : print(number(size));
      default -> print(number(size));
    };
  }

  /** An entity that forces to a number. */
  private Term number(int size) {
    return switch (random.nextInt(size == 0 ? 3 : 13)) {
      case 0 -> constant((double) random.nextInt(9));
      case 1, 2 -> read(pick("a", "b", "c", "n"));
      case 3, 4 ->
          binary(
              oneIn(25) ? "%" : pick("+", "-", "<", "==", "&&", "||", "??"),
              number(size - 1),
              number(size - 1));
      case 5 -> choice(number(size - 1), number(size - 1), number(size - 1));
      case 6, 7 -> thunk(body(size - 1, () -> number(size - 1)));
      case 8 -> cast(body(size - 1, () -> number(size - 1)));
      case 9 -> application(typedCast(function("", size - 1)), number(size - 1));
      case 10 -> unpacked(packed(size - 1));
      default -> application(callee(known.contains("g") ? pick("f", "g") : "f"), number(size - 1));
    };
  }

  /** An entity that forces to a number in any number of packs. */
  private Term packed(int size) {
    return switch (random.nextInt(size == 0 ? 2 : 5)) {
      case 0 -> known.contains("p") ? application(callee("p"), number(size)) : number(size);
      case 2, 3 -> pack(thunk(body(size - 1, () -> packed(size - 1))));
      case 4 -> choice(number(size - 1), packed(size - 1), packed(size - 1));
      default -> number(size);
    };
  }

  private Term definition(String name, int size) {
    known.add(name);
    Term function = function(name, size);
    return new Term(
        function.text(),
        scope -> {
          Scope home = Scope.inside(scope);
          home.values().put(name, function.in(home));
          return home;
        });
  }

  /** Every call counts n down, so that recursion ends. */
  private Term function(String name, int size) {
    String parameter = pick("a", "b", "c");
    Term body =
        choice(
            binary("<", read("n"), ONE),
            number(0),
            thunk(body(size, () -> name.equals("p") ? packed(size) : number(size))));
    return new Term(
        "fn " + name + "(n " + parameter + ") " + body + ";",
        scope ->
            (BinaryOperator<Object>)
                (n, argument) -> call(() -> body.in(scope.with("n", n).with(parameter, argument))));
  }

  private Term body(int size, Supplier<Term> result) {
    List<Term> statements = some(0, 2, () -> statement(size));
    Term last = result.get();
    return new Term(lines(statements) + "\n" + last, scope -> last.in(run(statements, scope)));
  }

  private Object force(Object value) {
    return value instanceof Supplier<?> thunk ? force(call(thunk::get)) : value;
  }

  private Term read(String name) {
    return new Term(name, scope -> force(scope.get(name)));
  }

  private static Term callee(String name) {
    return new Term(name, scope -> scope.get(name));
  }

  @SuppressWarnings("unchecked")
  private Term application(Term callee, Term argument) {
    return new Term(
        callee + " - n 1 " + argument,
        scope ->
            force(
                ((BinaryOperator<Object>) callee.in(scope))
                    .apply((Double) scope.get("n") - 1, argument.in(scope))));
  }

  private static Term let(String name, Term value) {
    return new Term("let " + name + " " + value + ";", scope -> scope.with(name, value.in(scope)));
  }

  private static Term typedLet(Term function) {
    return new Term("let g:2 " + function + ";", scope -> scope.with("g", function.in(scope)));
  }

  private static Term thunk(Term body) {
    return new Term("fn() " + body + ";", scope -> (Supplier<Object>) () -> body.in(scope));
  }

  private static Term cast(Term body) {
    return new Term("as(" + body + ")", body.meaning());
  }

  private static Term typedCast(Term function) {
    return new Term("as(" + function + "):2", function.meaning());
  }

  private static Term pack(Term content) {
    return new Term(">@ " + content, scope -> new Pack(content.in(scope)));
  }

  private Term unpacked(Term packed) {
    return new Term(
        "<<@ " + packed,
        scope -> {
          Object value = force(packed.in(scope));
          while (value instanceof Pack pack) {
            value = force(pack.content());
          }
          return value;
        });
  }

  private Term choice(Term condition, Term yes, Term no) {
    return new Term(
        "if " + condition + " " + yes + " " + no,
        scope -> {
          List<Object> values = List.of(condition.in(scope), yes.in(scope), no.in(scope));
          return force(values.get((Double) force(values.get(0)) != 0 ? 1 : 2));
        });
  }

  private Term print(Term value) {
    return new Term(
        "outln str % " + value + " 1000",
        scope -> {
          long shown = Math.floorMod(((Double) force(value.in(scope))).longValue(), 1000L);
          output.append(shown).append('\n');
          return scope;
        });
  }

  private Term binary(String name, Term left, Term right) {
    return new Term(
        name + " " + left + " " + right,
        scope -> {
          List<Object> values = List.of(left.in(scope), right.in(scope));
          double a = (Double) force(values.get(0));
          if (name.equals(a == 0 ? "&&" : "||")) {
            return a;
          }
          double b = (Double) force(values.get(1));
          if (name.equals("%") && b == 0) {
            throw error("division by zero");
          }
          return switch (name) {
            case "+" -> a + b;
            case "-" -> a - b;
            case "%" -> a - b * Math.floor(a / b);
            case "<" -> a < b ? 1.0 : 0.0;
            case "==" -> a == b ? 1.0 : 0.0;
            case "??" -> a;
            default -> b;
          };
        });
  }
}
