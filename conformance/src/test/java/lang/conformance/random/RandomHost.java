package lang.conformance.random;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.LongUnaryOperator;
import lang.conformance.random.RandomProgram.Term;

/**
 * A random Java host. It evaluates a few texts again and again in several sets of bindings, changes
 * those, keeps functions, and does all that from inside callbacks too. It can work a real engine or
 * a {@link ModelEngine}, and must observe the same from both.
 */
final class RandomHost {
  static final int BINDINGS = 3;
  private static final int DEEPEST = 2;
  private static final int MOST_CALLBACKS = 12;

  /** What a host can do to an engine. Sets of bindings are numbered. */
  interface Machine {
    Object eval(Term script, int bindings);

    Object get(int bindings, String name);

    void put(int bindings, String name, Object value);

    Object call(Object function, long argument);
  }

  private final Random random;
  private final RandomScripts scripts;
  private final Machine machine;
  private final List<String> log = new ArrayList<>();
  private final List<Term> anywhere = new ArrayList<>();
  private final List<Term> outermost = new ArrayList<>();
  private final List<Object> kept = new ArrayList<>();
  private final Deque<Integer> evaluating = new ArrayDeque<>();
  private int depth;
  private int callbacks;

  private RandomHost(String id, long seed, Machine machine) {
    this.random = new Random(seed);
    this.scripts = new RandomScripts(id, random.nextLong());
    this.machine = machine;
  }

  /** What the host of this seed does and observes, a line for each step. */
  static List<String> observe(String id, long seed, Machine machine) {
    RandomHost host = new RandomHost(id, seed, machine);
    try {
      host.run();
    } catch (RuntimeException failure) {
      host.log.add(failure.toString());
    }
    return host.log;
  }

  private void run() {
    Term definitions = scripts.program();
    for (int i = 0; i < 2; i++) {
      anywhere.add(scripts.plain());
      outermost.add(scripts.declaring());
    }
    for (int bindings = 0; bindings < BINDINGS; bindings++) {
      machine.put(bindings, "x", 1L);
      machine.put(bindings, "y", 2L);
      machine.put(bindings, "data", scripts.data());
      machine.put(bindings, "hook", (LongUnaryOperator) this::callBack);
      eval(definitions, bindings);
    }
    for (int i = 0; i < 14; i++) {
      act(random.nextInt(BINDINGS));
    }
  }

  private long callBack(long argument) {
    log.add("called back with " + argument);
    if (depth < DEEPEST && callbacks++ < MOST_CALLBACKS) {
      depth++;
      for (int i = random.nextInt(3); i > 0; i--) {
        act(
            evaluating.isEmpty() || random.nextInt(3) == 0
                ? random.nextInt(BINDINGS)
                : evaluating.peek());
      }
      depth--;
    }
    return argument % 7;
  }

  private void act(int bindings) {
    switch (random.nextInt(12)) {
      case 0 -> put(bindings, scripts.pick("x", "y"), random.nextLong(100));
      case 1 -> put(bindings, "data", scripts.data());
      case 2 -> {
        String name = scripts.pick("x", "y", "data");
        log.add(name + " in " + bindings + " is " + shown(machine.get(bindings, name)));
      }
      case 3 -> kept.add(machine.get(bindings, "g"));
      case 4 -> {
        if (!kept.isEmpty()) {
          log.add("a kept function yields " + shown(machine.call(anyOf(kept), random.nextLong(9))));
        }
      }
      case 5 -> {
        // In Micro-EN a function of other bindings is a foreign one, and so of another type.
        if (!kept.isEmpty() && !scripts.isTyped()) {
          put(bindings, "g", anyOf(kept));
        }
      }
      case 6, 7 -> eval(anyOf(anywhere), bindings);
      // No rule says which variable a running script means once another has declared its name.
      default -> eval(anyOf(evaluating.contains(bindings) ? anywhere : outermost), bindings);
    }
  }

  private void put(int bindings, String name, Object value) {
    log.add(name + " in " + bindings + " becomes " + shown(value));
    machine.put(bindings, name, value);
  }

  private void eval(Term script, int bindings) {
    log.add("in " + bindings + ": " + script);
    evaluating.push(bindings);
    Object value = machine.eval(script, bindings);
    evaluating.pop();
    log.add("which yields " + shown(value));
  }

  private <T> T anyOf(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  private static String shown(Object value) {
    if (value instanceof List<?> items) {
      return items.stream().map(RandomHost::shown).toList().toString();
    }
    if (value instanceof Number number) {
      return String.valueOf(number.longValue());
    }
    return value instanceof String || value instanceof Boolean || value instanceof Map
        ? value.toString()
        : "a function";
  }
}
