package calc;

import lang.core.builtin.Builtin;
import lang.core.runtime.Context;
import lang.core.runtime.RunError;

/** Each built-in is one method. The core checks the arguments against the parameters' types. */
public final class Builtins {
  private Builtins() {}

  @Builtin(name = "+", help = "The sum.")
  public static double add(double a, double b) {
    return a + b;
  }

  @Builtin(name = "-", help = "The difference.")
  public static double subtract(double a, double b) {
    return a - b;
  }

  @Builtin(name = "*", help = "The product.")
  public static double multiply(double a, double b) {
    return a * b;
  }

  @Builtin(name = "/", help = "The quotient.")
  public static double divide(double a, double b) {
    if (b == 0) {
      throw new RunError("division by zero").help("test the divisor first");
    }
    return a / b;
  }

  @Builtin(name = "<", help = "Whether a is below b.")
  public static boolean less(double a, double b) {
    return a < b;
  }

  @Builtin(help = "Writes a value and a line end.")
  public static void print(Context context, Object value) {
    context.out().println(value.toString());
  }

  public static boolean isTrue(boolean condition) {
    return condition;
  }
}
