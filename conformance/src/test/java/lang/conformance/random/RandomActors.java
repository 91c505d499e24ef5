package lang.conformance.random;

import java.util.List;
import java.util.Random;

/**
 * Small Tick-tock programs whose actors race: they send, change state, start others, print, sleep,
 * read, draw and fail.
 */
final class RandomActors {
  private final Random random;

  RandomActors(long seed) {
    random = new Random(seed);
  }

  /**
   * With {@code isRepeatable}, the program has nothing that depends on more than the order of whole
   * handlers.
   */
  String program(boolean isRepeatable) {
    StringBuilder text = new StringBuilder();
    for (String type : List.of("A", "B")) {
      text.append("class ").append(type).append("(id)\n");
      for (String state : List.of("__initialization__", "later")) {
        text.append("state ").append(state).append("(kept)\n");
        for (String message : List.of("x", "y", "z")) {
          if (random.nextBoolean()) {
            text.append("message ")
                .append(message)
                .append("(to, n)\n")
                .append(handler(isRepeatable))
                .append(";\n");
          }
        }
        text.append(";\n");
      }
      text.append(";\n");
    }
    text.append("actor Main() state __initialization__() message __initialize__()\n");
    for (int i = 2 + random.nextInt(2); i > 0; i--) {
      text.append("start ")
          .append(pick("A", "B"))
          .append('(')
          .append(random.nextInt(3))
          .append(")\n");
    }
    for (int i = 1 + random.nextInt(2); i > 0; i--) {
      text.append(send(pick("1", "1", "2")));
    }
    return text + "; ; ;\n";
  }

  private String handler(boolean isRepeatable) {
    StringBuilder commands = new StringBuilder();
    for (int i = 1 + random.nextInt(2); i > 0; i--) {
      String command = command(isRepeatable, i == 1);
      commands.append(command.startsWith("set") && commands.indexOf("set") >= 0 ? "" : command);
    }
    return switch (random.nextInt(5)) {
      case 0, 1 -> "when => to == id " + commands + ";\n";
      case 2 -> "when => " + pick("id", "kept") + " != to return ;\n" + commands;
      default -> commands.toString();
    };
  }

  private String command(boolean isRepeatable, boolean isLast) {
    int kind = random.nextInt(isRepeatable ? 8 : 14);
    // Under the parallel scheduler, the effects of two handlers may interleave unless each has one.
    if (isRepeatable && !isLast) {
      kind = 0;
    }
    return switch (kind) {
      case 0, 1 -> "set later(" + pick("to", "id", "kept", "n") + ")\n";
      case 2, 3, 4 -> "when => n > 0 " + send("n - 1") + ";\n";
      case 5, 6, 7 -> "out(str(" + pick("id", "kept", "n") + "))\n";
      case 8 -> "when => n > 0 start A(to) ;\n";
      case 9 -> "sleep(0)\n";
      case 10 -> "set later(floor(random() * 3))\n";
      case 11 -> "set later(num(in(1)))\n";
      case 12 -> "when => kept == to exit(id) ;\n";
      default -> "when => kept == n head([]) ;\n";
    };
  }

  private String send(String fuel) {
    return "send " + pick("x", "y", "z") + "(" + random.nextInt(3) + ", " + fuel + ")\n";
  }

  private String pick(String... choices) {
    return choices[random.nextInt(choices.length)];
  }
}
