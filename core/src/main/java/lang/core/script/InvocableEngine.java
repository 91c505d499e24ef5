package lang.core.script;

import static java.util.Objects.requireNonNull;

import java.lang.invoke.MethodType;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Proxy;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import javax.script.Invocable;
import javax.script.ScriptContext;
import javax.script.ScriptEngineFactory;
import javax.script.ScriptException;
import lang.core.Dialect;
import lang.core.runtime.Closure;
import org.jspecify.annotations.Nullable;

/** The engine of a language that has functions. Its objects are maps whose values are functions. */
final class InvocableEngine extends Engine implements Invocable {
  InvocableEngine(ScriptEngineFactory factory, Dialect dialect) {
    super(factory, dialect);
  }

  @Override
  public @Nullable Object invokeFunction(String name, Object @Nullable ... arguments)
      throws ScriptException, NoSuchMethodException {
    return invokeMethod(getBindings(ScriptContext.ENGINE_SCOPE), name, arguments);
  }

  @Override
  public @Nullable Object invokeMethod(Object object, String name, Object @Nullable ... arguments)
      throws ScriptException, NoSuchMethodException {
    if (!(members(object).get(requireNonNull(name)) instanceof Closure function)) {
      throw new NoSuchMethodException("no function " + name);
    }
    List<@Nullable Object> given = arguments == null ? List.of() : Arrays.asList(arguments);
    return perform(context, (session, globals) -> dialect.presentation().call(function, given));
  }

  @Override
  public <T> @Nullable T getInterface(Class<T> type) {
    return getInterface(getBindings(ScriptContext.ENGINE_SCOPE), type);
  }

  @Override
  public <T> @Nullable T getInterface(Object object, @Nullable Class<T> type) {
    if (type == null || !type.isInterface()) {
      throw new IllegalArgumentException("an interface is needed");
    }
    Map<?, ?> members = members(object);
    for (Method method : type.getMethods()) {
      if (Modifier.isAbstract(method.getModifiers())
          && !(members.get(method.getName()) instanceof Closure)) {
        return null;
      }
    }
    Object identity = new Object();
    InvocationHandler handler =
        (proxy, method, arguments) -> {
          if (method.getDeclaringClass() == Object.class) {
            return method.getName().equals("equals")
                ? proxy == arguments[0]
                : method.invoke(identity);
          }
          return method.isDefault() && !members.containsKey(method.getName())
              ? InvocationHandler.invokeDefault(proxy, method, arguments)
              : narrowed(invokeMethod(object, method.getName(), arguments), method.getReturnType());
        };
    return type.cast(Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, handler));
  }

  private static Map<?, ?> members(Object object) {
    if (object instanceof Map<?, ?> map) {
      return map;
    }
    throw new IllegalArgumentException("not an object of the script");
  }

  /** A script's number as the kind that a Java method declares. */
  private static @Nullable Object narrowed(@Nullable Object value, Class<?> declared) {
    if (!(value instanceof Number number)) {
      return value;
    }
    Map<Class<?>, Object> forms =
        Map.of(
            Integer.class,
            number.intValue(),
            Long.class,
            number.longValue(),
            Double.class,
            number.doubleValue(),
            Float.class,
            number.floatValue(),
            Short.class,
            number.shortValue(),
            Byte.class,
            number.byteValue(),
            Boolean.class,
            number.doubleValue() != 0);
    return forms.getOrDefault(MethodType.methodType(declared).wrap().returnType(), value);
  }
}
