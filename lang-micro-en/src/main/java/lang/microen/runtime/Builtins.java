package lang.microen.runtime;

import lang.core.builtin.Builtin;
import lang.core.runtime.Context;
import lang.core.runtime.RunError;

/** Micro-EN's built-ins. The checker has made sure of their arguments. */
public final class Builtins {
  private Builtins() {}

  @Builtin(
      help =
          "Writes the values with nothing between them, and a line end; yields the number of bytes written.")
  public static long println(Context context, Object... values) {
    StringBuilder line = new StringBuilder();
    for (Object value : values) {
      if (value instanceof Long number) {
        line.append(number.longValue());
      } else {
        line.append(value);
      }
    }
    return context.out().println(line.toString());
  }

  @Builtin(help = "The number of elements in an array.")
  public static long len(Object array) {
    return java.lang.reflect.Array.getLength(array);
  }

  @Builtin(help = "Ends the program with a run-time error that has this message.")
  public static RunError panic(String message) {
    return new RunError("panic: " + message);
  }
}
