package lang.mlang.compiler;

import static java.util.Objects.requireNonNull;

import java.util.Set;
import lang.core.diagnostic.Spelling;

/** Help for a name that nothing assigns, which is often a word from another language. */
final class Advice {
  private Advice() {}

  static String onName(String name, Set<String> known) {
    return switch (name) {
      case "println", "printf", "puts", "echo", "log" -> "did you mean `print`?";
      case "None", "nil", "undefined" -> "did you mean `null`?";
      case "True" -> "did you mean `true`?";
      case "False" -> "did you mean `false`?";
      case "input" -> "did you mean `read`?";
      case "int", "parseInt", "Number" -> "there is nothing to convert: `read()` yields an integer";
      case "not" -> "did you mean `!`?";
      case "break", "continue" -> "MLang has no loops: `return null` leaves a function";
      case "pass" -> "a block may simply be empty";
      default ->
          requireNonNull(
              Spelling.advice(name, known, "give it a value first: `" + name + " = ...`"));
    };
  }
}
