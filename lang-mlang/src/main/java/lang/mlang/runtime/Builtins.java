package lang.mlang.runtime;

import java.time.Duration;
import java.time.Instant;
import lang.core.builtin.Builtin;
import lang.core.builtin.ShownParameters;
import lang.core.runtime.Context;
import lang.core.runtime.RunError;
import lang.core.value.Nil;

/**
 * MLang's built-ins. Those with their own words for a wrong number of arguments take any number.
 */
public final class Builtins {
  private Builtins() {}

  @Builtin(help = "Writes each value and a space, then a line end.")
  public static void print(Context context, Object... values) {
    StringBuilder line = new StringBuilder();
    for (Object value : values) {
      line.append(MLangPresentation.text(value)).append(' ');
    }
    context.out().println(line.toString());
  }

  @ShownParameters("()")
  @Builtin(
      help =
          "The next word of input as an integer, or null if it is not one or the input has ended.")
  public static Object read(Context context, Object... noArguments) {
    if (noArguments.length > 0) {
      throw new RunError("read expects no arguments").help("write `x = read()`");
    }
    String word = context.input().readWord();
    try {
      return word.isEmpty() || word.charAt(word.length() - 1) > '9' ? Nil.NIL : Long.valueOf(word);
    } catch (NumberFormatException noInteger) {
      return Nil.NIL;
    }
  }

  @Builtin(help = "Adds integers; true counts as 1.")
  public static long sum(Object... values) {
    long total = 0;
    for (Object value : values) {
      if (!(value instanceof Long || value instanceof Boolean)) {
        throw new RunError("sum expects integers or boolean. got=" + MLangPresentation.type(value));
      }
      total += value instanceof Long number ? number : (Boolean) value ? 1 : 0;
    }
    return total;
  }

  @ShownParameters("(value)")
  @Builtin(help = "False for 0, false and null, and true for any other value.")
  public static boolean bool(Object... value) {
    if (value.length != 1) {
      throw new RunError("bool expects only one argument, " + value.length + " was given");
    }
    return Operators.isTrue(value[0]);
  }

  @ShownParameters("()")
  @Builtin(help = "Nanoseconds since 1970.")
  public static long time(Context context) {
    return Duration.between(Instant.EPOCH, context.now()).toNanos();
  }
}
