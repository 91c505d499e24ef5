package lang.core.internal.foreign;

import java.lang.invoke.MethodType;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import lang.core.value.Exact;
import org.jspecify.annotations.Nullable;

/** A script's values as the types that a Java method declares. */
public final class JavaTypes {
  /** Carries out the methods of an interface. */
  public interface Implementation {
    boolean has(Method method);

    @Nullable Object call(Method method, List<@Nullable Object> arguments) throws Exception;
  }

  private JavaTypes() {}

  /** The value as exactly that type, or else a {@link Marshaller.Refusal}. */
  static @Nullable Object fitted(@Nullable Object value, Class<?> declared) {
    Class<?> type =
        declared.isPrimitive() ? MethodType.methodType(declared).wrap().returnType() : declared;
    if (type == Void.class || (value == null ? !declared.isPrimitive() : type.isInstance(value))) {
      return type == Void.class ? null : value;
    }
    Object fitted =
        value instanceof Number number
            ? number(number, type)
            : value instanceof ScriptFunction function ? function(function, type) : null;
    if (fitted == null) {
      throw new Marshaller.Refusal(
          (Marshaller.isScalar(value) ? value : "a value")
              + ", which is not exactly of the type "
              + declared.getSimpleName());
    }
    return fitted;
  }

  /** An instance of the interface. What its methods yield must fit their types. */
  public static <T> T implementing(Class<T> type, Implementation implementation) {
    Object identity = new Object();
    InvocationHandler handler =
        (proxy, method, arguments) -> {
          if (method.getDeclaringClass() == Object.class) {
            return method.getName().equals("equals")
                ? proxy == arguments[0]
                : method.invoke(identity);
          }
          if (method.isDefault() && !implementation.has(method)) {
            return InvocationHandler.invokeDefault(proxy, method, arguments);
          }
          try {
            return fitted(
                implementation.call(
                    method, arguments == null ? List.of() : Arrays.asList(arguments)),
                method.getReturnType());
          } catch (Marshaller.Refusal refusal) {
            throw new ClassCastException(
                "the result of " + method.getName() + " is " + refusal.getMessage());
          }
        };
    return type.cast(Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, handler));
  }

  /**
   * Whether an interface's method only repeats one of {@code Object}, as a comparator's {@code
   * equals} does.
   */
  public static boolean isObjects(Method method) {
    return Arrays.stream(Object.class.getMethods())
        .anyMatch(
            own ->
                own.getName().equals(method.getName())
                    && Arrays.equals(own.getParameterTypes(), method.getParameterTypes()));
  }

  private static @Nullable Object function(ScriptFunction function, Class<?> type) {
    return HostFunction.functionOf(type) == null
        ? null
        : implementing(
            type,
            new Implementation() {
              @Override
              public boolean has(Method method) {
                return false;
              }

              @Override
              public @Nullable Object call(Method method, List<@Nullable Object> arguments) {
                return function.invoke(arguments);
              }
            });
  }

  private static @Nullable Object number(Number number, Class<?> type) {
    if (type == Boolean.class) {
      return number.doubleValue() != 0;
    }
    if (type == Double.class || type == Float.class) {
      Double real = Exact.toDouble(number);
      if (real == null || type == Double.class) {
        return real;
      }
      return real.floatValue() == real || real.isNaN() ? Float.valueOf(real.floatValue()) : null;
    }
    Long whole = Exact.toLong(number);
    if (whole == null || type == Long.class) {
      return whole;
    }
    Object narrow =
        type == Integer.class
            ? Integer.valueOf(whole.intValue())
            : type == Short.class
                ? (Object) whole.shortValue()
                : type == Byte.class
                    ? (Object) whole.byteValue()
                    : type == BigInteger.class ? BigInteger.valueOf(whole) : null;
    return narrow instanceof Number fitted && fitted.longValue() == whole ? fitted : null;
  }
}
