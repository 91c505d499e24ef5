package lang.ticktock.syntax;

import static java.util.Map.entry;

import java.util.HashMap;
import java.util.Map;

/** The functions that operators call. */
public final class OperatorNames {
  static final Map<String, String> PREFIX =
      Map.of("-", "__neg__", "~", "__bitwise_not__", "!", "__logical_not__");

  static final Map<String, String> INFIX =
      Map.ofEntries(
          entry("[", "__item__"),
          entry("*", "__mul__"),
          entry("/", "__div__"),
          entry("%", "__mod__"),
          entry("+", "__add__"),
          entry("-", "__sub__"),
          entry("<<", "__lshift__"),
          entry(">>", "__rshift__"),
          entry(">>>", "__urshift__"),
          entry("&", "__and__"),
          entry("^", "__xor__"),
          entry("|", "__or__"),
          entry("<", "__lt__"),
          entry("<=", "__le__"),
          entry(">", "__gt__"),
          entry(">=", "__ge__"),
          entry("==", "__eq__"),
          entry("!=", "__ne__"),
          entry(":", "__cons__"));

  /** Tick-tock's names for the built-ins that the core names by their symbols. */
  public static final Map<String, String> OF_SHARED_BUILTINS = sharedNames();

  private OperatorNames() {}

  private static Map<String, String> sharedNames() {
    Map<String, String> names = new HashMap<>(PREFIX);
    names.putAll(INFIX);
    names.putAll(
        Map.of("_", "__neg__", ",", "__cons__", "[]", "__empty_list__", "{}", "__empty_hash__"));
    return Map.copyOf(names);
  }
}
