package lang.conformance.random;

import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.function.Consumer;

/**
 * Tick-tock with one actor, whose order of messages is then fixed: scopes, states, and returning or
 * sleeping in the middle of an expression.
 */
final class RandomTickTock extends RandomProgram {
  private record Message(String name, double n, Object argument) {}

  private static final Object NIL = "nil";

  private final Queue<Message> inbox = new ArrayDeque<>();
  private String state = "__initialization__";
  private Object stateArgument = NIL;

  RandomTickTock(long seed) {
    super(seed);
  }

  @Override
  Term program() {
    Map<String, Term> handlers = new HashMap<>();
    StringBuilder text =
        new StringBuilder(
            "actor Main()\nstate __initialization__() message __initialize__() set up(1) send x(3, 2) send y(3, 5) ; ;\n");
    for (String name : List.of("up", "down")) {
      text.append("state ").append(name).append("(b)\n");
      for (String message : name.equals("up") ? List.of("x", "y") : List.of("x")) {
        Term commands = commands(3, 4);
        handlers.put(name + message, commands);
        // Every send counts n down, so that the messages end.
        text.append("message ")
            .append(message)
            .append("(n, a) when => n < 1 return ; let c = 0\n")
            .append(commands)
            .append("\n;\n");
      }
      text.append(";\n");
    }
    return new Term(
        text + ";",
        scope -> {
          state = "up";
          stateArgument = 1.0;
          inbox.addAll(List.of(new Message("x", 3, 2.0), new Message("y", 3, 5.0)));
          while (!inbox.isEmpty()) {
            Message message = inbox.remove();
            Term handler = handlers.get(state + message.name());
            if (handler != null && message.n() >= 1) {
              call(
                  () ->
                      handler.in(
                          scope
                              .with("b", stateArgument)
                              .with("n", message.n())
                              .with("a", message.argument())
                              .with("c", 0.0)));
            }
          }
          return NIL;
        });
  }

  /** Commands that yield a number, unless they end by leaving the handler. */
  private Term commands(int size, int most) {
    List<Term> commands = some(0, most, () -> command(size));
    if (oneIn(3)) {
      commands.add(random.nextInt(commands.size() + 1), set(number(size)));
    }
    Term value = number(size);
    Term last =
        oneIn(12)
            ? new Term(
                "return",
                scope -> {
                  throw new Jump(Jump.Kind.RETURN, NIL);
                })
            : new Term("let c = " + value, value.meaning());
    return new Term(lines(commands) + "\n" + last, scope -> last.in(run(commands, scope)));
  }

  private Term command(int size) {
    Term value = number(size);
    String name = pick("a", "b", "c");
    String message = pick("x", "y");
    return switch (random.nextInt(6)) {
      case 0, 1 ->
          new Term("let " + name + " = " + value, scope -> scope.with(name, value.in(scope)));
      case 2 ->
          effect(
              "send " + message + "(n - 1, " + value + ")",
              scope ->
                  inbox.add(new Message(message, (Double) scope.get("n") - 1, value.in(scope))));
      case 3 -> effect("sleep(0)", scope -> {});
      default ->
          effect(
              "outln(str(abs(" + value + " % 1000)))",
              scope -> {
                long shown = (long) Math.abs((Double) value.in(scope) % 1000);
                output.append(shown).append('\n');
              });
    };
  }

  private Term set(Term value) {
    String name = pick("up", "up", "down");
    return effect(
        "set " + name + "(" + value + ")",
        scope -> {
          stateArgument = value.in(scope);
          state = name;
        });
  }

  private Term number(int size) {
    String name = pick("a", "b", "c", "n");
    return switch (random.nextInt(size == 0 ? 3 : 9)) {
      case 0 -> constant((double) random.nextInt(9));
      case 1, 2 -> new Term(name, scope -> scope.get(name));
      case 3, 4 ->
          infix(pick("+", "-", "<", "==", "&&", "||", "??"), number(size - 1), number(size - 1));
      case 5 -> first(oneIn(60) ? List.of() : some(1, 3, () -> number(size - 1)));
      case 6 -> field(number(size - 1), number(size - 1), number(size - 1));
      default -> when(number(size - 1), commands(size - 1, 2), commands(size - 1, 2));
    };
  }

  /** A field of a hash that has been updated, at a key that it may lack. */
  private Term field(Term p, Term q, Term update) {
    String changed = pick("p", "q", "r");
    String wanted = pick("p", "q", changed);
    return new Term(
        "with({p: " + p + ", q: " + q + "}, \"" + changed + "\", " + update + ")." + wanted,
        scope -> {
          Map<String, Object> hash = new HashMap<>(Map.of("p", p.in(scope), "q", q.in(scope)));
          hash.put(changed, update.in(scope));
          return hash.get(wanted);
        });
  }

  private static Term effect(String text, Consumer<Scope> action) {
    return new Term(
        text,
        scope -> {
          action.accept(scope);
          return scope;
        });
  }

  private static Term first(List<Term> items) {
    return new Term(
        "head(" + items + ")",
        scope -> {
          List<Object> values = items.stream().map(item -> item.in(scope)).toList();
          return values.stream().findFirst().orElseThrow(() -> error("head of an empty list"));
        });
  }

  private static Term when(Term condition, Term then, Term otherwise) {
    return new Term(
        "when => " + condition + " " + then + "\n=> true " + otherwise + " ;",
        scope -> ((Double) condition.in(scope) != 0 ? then : otherwise).in(scope));
  }

  private static Term infix(String operator, Term left, Term right) {
    return new Term(
        "(" + left + " " + operator + " " + right + ")",
        scope -> {
          double a = (Double) left.in(scope);
          if (operator.equals("??") || operator.equals(a == 0 ? "&&" : "||")) {
            return a;
          }
          double b = (Double) right.in(scope);
          return switch (operator) {
            case "+" -> a + b;
            case "-" -> a - b;
            case "<" -> a < b ? 1.0 : 0.0;
            case "==" -> a == b ? 1.0 : 0.0;
            default -> b;
          };
        });
  }
}
