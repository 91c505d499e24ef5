package lang.microru.runtime;

import lang.core.builtin.Builtin;
import lang.core.runtime.RunError;
import lang.core.value.NumberBuiltins;

/** The built-ins on numbers that are Micro-RU's own: a result that is not defined is an error. */
public final class Arithmetic {
  private Arithmetic() {}

  @Builtin(name = "++", help = "x plus 1.")
  public static double increment(double x) {
    return x + 1;
  }

  @Builtin(name = "--", help = "x minus 1.")
  public static double decrement(double x) {
    return x - 1;
  }

  @Builtin(name = "/", help = "The quotient; dividing by zero is an error.")
  public static double divide(double a, double b) {
    return a / divisor(b);
  }

  @Builtin(name = "%", help = "The remainder, with the sign of b.")
  public static double remainder(double a, double b) {
    double rest = NumberBuiltins.remainder(a, divisor(b));
    return rest == 0 ? Math.copySign(0, b) : (rest < 0) == (b < 0) ? rest : rest + b;
  }

  // Adding zero turns -0 into 0: these yield whole numbers, which have one zero.
  @Builtin(help = "The nearest whole number; halves go to the even one.")
  public static double round(double x) {
    return Math.rint(x) + 0.0;
  }

  @Builtin(help = "The least whole number not below x.")
  public static double ceil(double x) {
    return Math.ceil(x) + 0.0;
  }

  @Builtin(help = "The greatest whole number not above x.")
  public static double floor(double x) {
    return Math.floor(x) + 0.0;
  }

  @Builtin(help = "x without its fraction.")
  public static double trunc(double x) {
    return NumberBuiltins.trunc(x) + 0.0;
  }

  @Builtin(help = "The square root of x; x must not be negative.")
  public static double sqrt(double x) {
    return Math.sqrt(within("sqrt", x, x < 0));
  }

  @Builtin(help = "The natural logarithm of x; x must be positive.")
  public static double ln(double x) {
    return Math.log(within("ln", x, x <= 0));
  }

  @Builtin(help = "The logarithm to base 10 of x; x must be positive.")
  public static double lg(double x) {
    return Math.log10(within("lg", x, x <= 0));
  }

  @Builtin(help = "The angle whose sine is x; x must be from -1 to 1.")
  public static double arcsin(double x) {
    return Math.asin(within("arcsin", x, Math.abs(x) > 1));
  }

  @Builtin(help = "The angle whose cosine is x; x must be from -1 to 1.")
  public static double arccos(double x) {
    return Math.acos(within("arccos", x, Math.abs(x) > 1));
  }

  @Builtin(help = "The sine of a finite angle in radians.")
  public static double sin(double x) {
    return Math.sin(within("sin", x, Double.isInfinite(x)));
  }

  @Builtin(help = "The cosine of a finite angle in radians.")
  public static double cos(double x) {
    return Math.cos(within("cos", x, Double.isInfinite(x)));
  }

  @Builtin(help = "The tangent of a finite angle in radians.")
  public static double tn(double x) {
    return Math.tan(within("tn", x, Double.isInfinite(x)));
  }

  @Builtin(help = "x to the power y; the result must be a real number.")
  public static double pow(double x, double y) {
    boolean undefined =
        Double.isFinite(x) && Double.isFinite(y) && (x == 0 ? y < 0 : x < 0 && y != Math.rint(y));
    return x == 1 || (x == -1 && Double.isInfinite(y))
        ? 1
        : Math.pow(within("pow", x, undefined), y);
  }

  private static double divisor(double value) {
    if (value == 0) {
      throw new RunError("division by zero")
          .help("test the divisor first; `if` evaluates both branches unless they are `fn() ...;`");
    }
    return value;
  }

  private static double within(String function, double x, boolean outside) {
    if (outside) {
      throw new RunError(Printing.number(x) + " is outside the domain of " + function)
          .help("test the argument first");
    }
    return x;
  }
}
