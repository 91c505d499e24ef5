package lang.core.internal.runtime;

import java.util.Map;
import lang.core.runtime.Closure;
import lang.core.runtime.Noun;

/** What messages call the values of a class. Java's own names never show. */
public final class Nouns {
  private static final Map<Class<?>, String> USUAL =
      Map.of(
          Long.class,
          "integer",
          Double.class,
          "number",
          Boolean.class,
          "boolean",
          String.class,
          "string",
          Closure.class,
          "function");

  private Nouns() {}

  public static String of(Class<?> type) {
    for (Class<?> known = type; known != null; known = known.getSuperclass()) {
      Noun noun = known.getAnnotation(Noun.class);
      String word = noun != null ? noun.value() : USUAL.get(known);
      if (word != null) {
        return word;
      }
    }
    return "value";
  }
}
