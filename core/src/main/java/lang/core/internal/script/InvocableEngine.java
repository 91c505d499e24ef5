package lang.core.internal.script;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import javax.script.Invocable;
import javax.script.ScriptEngineFactory;
import javax.script.ScriptException;
import lang.core.Dialect;
import lang.core.internal.compiler.Limits;
import lang.core.internal.foreign.JavaTypes;
import lang.core.internal.foreign.Marshaller;
import lang.core.internal.foreign.ScriptFunction;
import lang.core.runtime.Closure;
import org.jspecify.annotations.Nullable;

/**
 * The engine of a language that has functions. An object is one of the dialect's, or a map of
 * functions.
 */
final class InvocableEngine extends Engine implements Invocable {
  InvocableEngine(ScriptEngineFactory factory, Dialect dialect, Limits limits) {
    super(factory, dialect, limits);
  }

  @Override
  public @Nullable Object invokeFunction(String name, Object @Nullable ... arguments)
      throws ScriptException, NoSuchMethodException {
    return invoke(function(name), name, arguments);
  }

  @Override
  public @Nullable Object invokeMethod(Object object, String name, Object @Nullable ... arguments)
      throws ScriptException, NoSuchMethodException {
    return invoke(member(checked(object), requireNonNull(name)), name, arguments);
  }

  @Override
  public <T> @Nullable T getInterface(Class<T> type) {
    return implementing(type, this::function);
  }

  @Override
  public <T> @Nullable T getInterface(Object object, @Nullable Class<T> type) {
    Object owner = checked(object);
    return implementing(type, name -> member(owner, name));
  }

  private @Nullable Object invoke(
      @Nullable Closure function, String name, Object @Nullable [] arguments)
      throws ScriptException, NoSuchMethodException {
    if (function == null) {
      throw new NoSuchMethodException("no function " + name);
    }
    List<@Nullable Object> given = arguments == null ? List.of() : Arrays.asList(arguments);
    return withBindings(
        context,
        globals -> {
          Closure own = globals.marshaller.unwrapOwnClosure(function);
          return function instanceof ScriptFunction other && own == null
              ? other.invoke(given)
              : globals.marshaller.call(requireNonNullElse(own, function), given);
        });
  }

  private @Nullable Closure function(String name) {
    return BindingsNamespace.bound(context, requireNonNull(name)) instanceof Closure function
        ? function
        : null;
  }

  private @Nullable Closure member(Object object, String name) {
    return object instanceof Map<?, ?> map
        ? (map.get(name) instanceof Closure function ? function : null)
        : dialect.presentation().method(object, name);
  }

  private Object checked(@Nullable Object object) {
    if (object == null
        || !(object instanceof Map
            || (!Marshaller.isScalar(object)
                && dialect.presentation().fromJava(object) == object))) {
      throw new IllegalArgumentException("not an object of the script");
    }
    return object;
  }

  private <T> @Nullable T implementing(
      @Nullable Class<T> type, Function<String, @Nullable Closure> functions) {
    if (type == null || !type.isInterface()) {
      throw new IllegalArgumentException("an interface is needed");
    }
    for (Method method : type.getMethods()) {
      if (Modifier.isAbstract(method.getModifiers())
          && !JavaTypes.isObjects(method)
          && functions.apply(method.getName()) == null) {
        return null;
      }
    }
    return JavaTypes.implementing(
        type,
        new JavaTypes.Implementation() {
          @Override
          public boolean has(Method method) {
            return functions.apply(method.getName()) != null;
          }

          @Override
          public @Nullable Object call(Method method, List<@Nullable Object> arguments)
              throws ScriptException, NoSuchMethodException {
            return invoke(functions.apply(method.getName()), method.getName(), arguments.toArray());
          }
        });
  }
}
