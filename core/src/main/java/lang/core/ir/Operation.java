package lang.core.ir;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import lang.core.internal.Internal;
import lang.core.internal.runtime.Services;
import lang.core.runtime.Context;
import lang.core.runtime.RunError;
import lang.core.runtime.Service;
import lang.core.runtime.Threads;
import lang.core.source.Span;
import lang.core.value.Nil;
import org.jspecify.annotations.Nullable;

/**
 * The public static methods of one name in one class. The compiler picks the overload that fits the
 * inferred types best.
 *
 * <p>Parameters and results are {@code long}, {@code int}, {@code double}, {@code boolean} or any
 * class. Leading parameters that are a {@link Context} or a {@link Service} are supplied by the
 * run. A result of type {@link RunError} is thrown. The arguments of a built-in are checked against
 * its parameter types; those of other operations are trusted.
 */
public final class Operation {
  private final Class<?> owner;
  private final String method;
  private final @Nullable String builtinName;
  private final String help;

  /** What {@link #signature} shows after the name, or "" for the method's own parameters. */
  private final String shownParameters;

  private final boolean remembers;
  private volatile @Nullable List<Method> overloads;

  private Operation(
      Class<?> owner,
      String method,
      @Nullable String builtinName,
      String help,
      String shownParameters,
      boolean remembers) {
    this.remembers = remembers;
    this.owner = owner;
    this.method = method;
    this.builtinName = builtinName;
    this.help = help;
    this.shownParameters = shownParameters;
  }

  /** The public static methods of this name, as overloads of one operation. */
  public static Operation of(Class<?> owner, String method) {
    return new Operation(owner, method, null, "", "", false);
  }

  /** The same methods as a built-in that programs know as {@code name}. */
  public Operation asBuiltin(String name, String text) {
    return asBuiltin(name, text, shownParameters);
  }

  /**
   * The same, with the text that its signature shows after the name.
   *
   * @hidden
   */
  @Internal
  public Operation asBuiltin(String name, String text, String parameters) {
    return new Operation(owner, method, name, text, parameters, remembers);
  }

  /**
   * The same method, for a look-up whose result depends only on which object its first argument is.
   * Any other arguments must be constants. Each call in a program remembers its last few answers,
   * so it costs one comparison, and HotSpot treats the answer as a constant.
   */
  public Operation remembering() {
    return new Operation(owner, method, builtinName, help, shownParameters, true);
  }

  /**
   * Whether calls get an inline cache.
   *
   * @hidden
   */
  @Internal
  public boolean remembers() {
    return remembers;
  }

  /** A call of the operation, whose errors are reported at the span. */
  public Expr call(Span span, Expr... arguments) {
    return call(span, List.of(arguments));
  }

  /** The same, with the arguments in a list. */
  public Expr call(Span span, List<Expr> arguments) {
    return new Expr.Invoke(this, arguments, span);
  }

  /** What errors and dumps call it. */
  public String name() {
    return builtinName != null ? builtinName : owner.getSimpleName() + "." + method;
  }

  /** Whether programs can name it, so that a wrong argument is their error. */
  public boolean isBuiltin() {
    return builtinName != null;
  }

  /** A built-in's one line of help. */
  public String help() {
    return help;
  }

  /**
   * The overloads; the last is the most general.
   *
   * @hidden
   */
  @Internal
  public List<Method> overloads() {
    List<Method> found = overloads;
    if (found == null) {
      found = new ArrayList<>();
      for (Method candidate : owner.getDeclaredMethods()) {
        int modifiers = candidate.getModifiers();
        if (candidate.getName().equals(method)
            && Modifier.isPublic(modifiers)
            && Modifier.isStatic(modifiers)) {
          int index = 0;
          while (index < found.size() && generality(found.get(index)) < generality(candidate)) {
            index++;
          }
          found.add(index, candidate);
        }
      }
      if (found.isEmpty()) {
        throw new IllegalStateException(
            "no public static method " + method + " in " + owner.getSimpleName());
      }
      overloads = found;
    }
    return found;
  }

  /** The overload that takes every argument that any does. */
  public Method general() {
    return overloads().get(overloads().size() - 1);
  }

  /** The number of arguments; for a variadic operation, the least number. */
  public int arity() {
    return general().getParameterCount() - Services.suppliedTo(general()) - (isVariadic() ? 1 : 0);
  }

  /** Whether it takes any number of further arguments. */
  public boolean isVariadic() {
    return general().isVarArgs();
  }

  /** Whether a call may have this many arguments. */
  public boolean accepts(int arguments) {
    return isVariadic() ? arguments >= arity() : arguments == arity();
  }

  /** The operation with the names of its parameters, such as {@code pow(x, y)}. */
  public String signature(String name) {
    if (!shownParameters.isEmpty()) {
      return name + shownParameters;
    }
    StringJoiner text = new StringJoiner(", ", name + "(", isVariadic() ? "...)" : ")");
    Arrays.stream(general().getParameters())
        .skip(Services.suppliedTo(general()))
        .forEach(parameter -> text.add(parameter.getName()));
    return general().getParameterCount() == Services.suppliedTo(general()) ? name : text.toString();
  }

  /** Calls a static method from Java. What it throws is passed on, and no result is nil. */
  public static Object invoke(Method method, Object... arguments) {
    try {
      Object result = method.invoke(null, arguments);
      if (result instanceof RunError error) {
        throw error;
      }
      return result == null ? Nil.NIL : result;
    } catch (InvocationTargetException thrown) {
      throw Threads.unchecked(requireNonNull(thrown.getCause()));
    } catch (IllegalAccessException hidden) {
      throw new IllegalStateException(hidden);
    }
  }

  private static int generality(Method method) {
    int score = 0;
    for (Class<?> type : method.getParameterTypes()) {
      score += type == Object.class ? 2 : type.isPrimitive() ? 0 : 1;
    }
    return score;
  }
}
