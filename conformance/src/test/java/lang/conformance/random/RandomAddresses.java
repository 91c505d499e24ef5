package lang.conformance.random;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * A Tick-tock program whose actors have many parameters, and an id that moves among them. Beside
 * the text it works out the output, by handing every message to every actor.
 *
 * <p>One driver sends all the messages, so each actor's lines do not depend on timing. It waits for
 * all actors between two rounds, so that later messages meet the subscriptions of later states.
 */
final class RandomAddresses {
  private static final List<String> MESSAGES = List.of("x", "y");

  /** Each value is its own spelling. Two are equal if they are spelt alike, except for nan. */
  private static final List<String> VALUES = List.of("1", "2", "nil", "nan", "[1]");

  /**
   * A parameter of the class ({@code c}), of the state ({@code p}) or of the message ({@code a}).
   */
  private record Parameter(char of, int index) {
    @Override
    public String toString() {
      return of + "" + index;
    }
  }

  /** It acts if {@code to} equals {@code id}, or always if {@code to} is null. */
  private record Handler(Parameter to, Parameter id, int next, List<Parameter> passed) {}

  private record StateShape(int parameters, Parameter id, Map<String, Handler> handlers) {}

  private static final class Box {
    final List<String> ofClass;
    List<String> ofState = List.of();
    int state;

    Box(List<String> ofClass) {
      this.ofClass = ofClass;
    }

    String read(Parameter parameter, List<String> ofMessage) {
      List<String> values =
          parameter.of() == 'c' ? ofClass : parameter.of() == 'p' ? ofState : ofMessage;
      return parameter.index() < values.size() ? values.get(parameter.index()) : "nil";
    }
  }

  private final Random random;
  private final boolean breaksRules;

  /** Most arguments have this value, so that many messages find their addressee. */
  private final String favourite;

  private final int classParameters;
  private final int messageParameters;
  private final List<StateShape> states = new ArrayList<>();
  private final List<Box> boxes = new ArrayList<>();
  private final List<String> lines = new ArrayList<>();
  private final StringBuilder text = new StringBuilder();

  RandomAddresses(long seed) {
    random = new Random(seed);
    breaksRules = random.nextInt(3) == 0;
    favourite = VALUES.get(random.nextInt(VALUES.size()));
    classParameters = random.nextInt(4) == 0 ? count() : 0;
    messageParameters = random.nextInt(3) == 0 ? count() : 1;
    for (int i = random.nextInt(4) > 0 ? 3 : 4 + random.nextInt(2); i > 0; i--) {
      int parameters = states.size() == 2 && random.nextInt(3) > 0 ? 9 : count();
      boolean ofClass = classParameters > 0 && random.nextBoolean();
      states.add(
          new StateShape(
              parameters,
              ofClass ? parameter('c', classParameters) : parameter('p', parameters),
              new HashMap<>()));
    }
    for (String message : MESSAGES) {
      Parameter to = parameter('a', messageParameters);
      for (int i = 0; i < states.size(); i++) {
        if (random.nextInt(8) < (message.equals("x") ? 7 : 2)) {
          states.get(i).handlers().put(message, handler(i, to));
        }
      }
    }
    writeClass();
    writeDriver();
  }

  String program() {
    return text.toString();
  }

  /** The lines that the program prints, sorted. */
  List<String> expectedLines() {
    return lines.stream().sorted().toList();
  }

  /** Counts gather on both sides of the usual threshold and of the tiny one. */
  private int count() {
    return random.nextInt(3) == 0 ? 8 + random.nextInt(3) : 1 + random.nextInt(3);
  }

  private Parameter parameter(char of, int count) {
    return new Parameter(of, random.nextInt(3) > 0 ? count - 1 : random.nextInt(count));
  }

  /**
   * Most handlers test the usual argument and pass the id on, and a few break each of those rules.
   */
  private Handler handler(int index, Parameter usual) {
    StateShape state = states.get(index);
    boolean isFirst = index == 0;
    int next =
        isFirst || random.nextInt(8) > 0
            ? (random.nextInt(4) > 0
                ? index % (states.size() - 1) + 1
                : 1 + random.nextInt(states.size() - 1))
            : 0;
    Parameter to = rarely() ? parameter('a', messageParameters) : usual;
    Parameter id = rarely() ? parameter('p', state.parameters()) : state.id();
    StateShape target = states.get(next);
    Parameter newId = isFirst || rarely() ? to : state.id();
    List<Parameter> passed =
        some(
            target.parameters(),
            i ->
                target.id().equals(new Parameter('p', i))
                    ? newId
                    : rarely() ? state.id() : parameter('a', messageParameters));
    boolean isGuarded = isFirst ? random.nextInt(4) == 0 : !rarely();
    return new Handler(isGuarded ? to : null, id, next == 0 && !rarely() ? -1 : next, passed);
  }

  private void writeClass() {
    text.append("class Box").append(names('c', classParameters)).append('\n');
    for (int i = 0; i < states.size(); i++) {
      StateShape state = states.get(i);
      text.append("state ")
          .append(stateName(i))
          .append(names('p', state.parameters()))
          .append('\n');
      for (String message : MESSAGES) {
        Handler handler = state.handlers().get(message);
        if (handler != null) {
          text.append("message ")
              .append(message)
              .append(names('a', messageParameters))
              .append(' ')
              .append(commands(message + i, handler))
              .append(" ;\n");
        }
      }
      text.append("message sync() send synced() ; ;\n");
    }
    text.append(";\n");
  }

  private String commands(String label, Handler handler) {
    String action =
        "outln(\""
            + label
            + " \" + str("
            + handler.id()
            + "))"
            + (handler.next() < 0
                ? ""
                : " set " + stateName(handler.next()) + list(handler.passed()));
    if (handler.to() == null) {
      return action;
    }
    return random.nextBoolean()
        ? "when => " + handler.to() + " == " + handler.id() + " " + action + " ;"
        : "when => " + handler.id() + " != " + handler.to() + " return ; " + action;
  }

  private void writeDriver() {
    text.append(
        """
        class Bystander() state __initialization__() message x(a) size([a]) ; message y(a) size([a]) ; ; ;
        actor Main() state __initialization__(left, done)
        message __initialize__() send round(0) ;
        message synced() set __initialization__(left - 1, done) when => left == 1 send round(done + 1) ; ;
        message round(n) when
        """);
    for (int round = 0, rounds = 2 + random.nextInt(3); round < rounds; round++) {
      text.append("=> n == ").append(round);
      // A topic sweeps its list once half have left it. Bystanders stay, and so put that off.
      text.append(" start Bystander()".repeat(round == 0 ? random.nextInt(3) * 3 : 0));
      for (int i = round == 0 ? 1 + random.nextInt(3) : random.nextInt(4) / 3; i > 0; i--) {
        boxes.add(new Box(values(classParameters)));
        text.append(" start Box").append(list(boxes.get(boxes.size() - 1).ofClass));
      }
      for (int i = 2 + random.nextInt(2); i > 0; i--) {
        String message = MESSAGES.get(random.nextInt(4) / 3);
        List<String> arguments = values(messageParameters);
        text.append(" send ").append(message).append(list(arguments));
        boxes.forEach(box -> deliver(box, message, arguments));
      }
      text.append(" send sync() set __initialization__(").append(boxes.size()).append(", n)\n");
    }
    text.append("; ; ; ;\n");
  }

  private void deliver(Box box, String message, List<String> arguments) {
    Handler handler = states.get(box.state).handlers().get(message);
    if (handler == null) {
      return;
    }
    String id = box.read(handler.id(), arguments);
    if (handler.to() != null
        && (id.equals("nan") || !id.equals(box.read(handler.to(), arguments)))) {
      return;
    }
    lines.add(message + box.state + " " + id.replace("nil", "null").replace("nan", "NaN"));
    if (handler.next() >= 0) {
      box.ofState = handler.passed().stream().map(passed -> box.read(passed, arguments)).toList();
      box.state = handler.next();
    }
  }

  private List<String> values(int count) {
    return some(
        count, i -> random.nextInt(3) > 0 ? favourite : VALUES.get(random.nextInt(VALUES.size())));
  }

  /** So many arguments, though now and then the last is left out. */
  private <T> List<T> some(int count, IntFunction<T> argument) {
    return IntStream.range(0, rarely() ? count - 1 : count).mapToObj(argument).toList();
  }

  private boolean rarely() {
    return breaksRules && random.nextInt(12) == 0;
  }

  private static String stateName(int index) {
    return index == 0 ? "__initialization__" : "s" + index;
  }

  private static String names(char of, int count) {
    return list(IntStream.range(0, count).mapToObj(i -> new Parameter(of, i)).toList());
  }

  private static String list(List<?> items) {
    return "(" + String.join(", ", items.stream().map(Object::toString).toList()) + ")";
  }
}
