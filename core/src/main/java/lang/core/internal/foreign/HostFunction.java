package lang.core.internal.foreign;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import lang.core.runtime.RunError;
import lang.core.runtime.Stop;
import org.jspecify.annotations.Nullable;

/** An object of the host, seen only as the one method of its functional interface. */
record HostFunction(Object target, Method method, List<Class<?>> parameters, Class<?> result) {
  private static final ClassValue<List<Method>> METHODS =
      new ClassValue<>() {
        @Override
        protected List<Method> computeValue(Class<?> type) {
          return functionsOf(type);
        }
      };

  /** The function that the object is, or null if it is none, or more than one. */
  static @Nullable HostFunction of(Object target) {
    List<Method> methods = METHODS.get(target.getClass());
    if (methods.size() != 1) {
      return null;
    }
    Method typed = mostPrecise(target.getClass(), methods.get(0));
    return new HostFunction(
        target, methods.get(0), List.of(typed.getParameterTypes()), typed.getReturnType());
  }

  @Nullable Object call(String name, List<@Nullable Object> arguments) {
    @Nullable Object[] fitted = new Object[arguments.size()];
    for (int i = 0; i < fitted.length; i++) {
      try {
        fitted[i] = JavaTypes.fitted(arguments.get(i), parameters.get(i));
      } catch (Marshaller.Refusal refusal) {
        throw new RunError("argument " + (i + 1) + " of " + name + " is " + refusal.getMessage());
      }
    }
    try {
      return method.invoke(target, fitted);
    } catch (InvocationTargetException wrapper) {
      Throwable thrown = requireNonNull(wrapper.getCause());
      if (thrown instanceof InterruptedException || Thread.currentThread().isInterrupted()) {
        throw Stop.cancellation();
      }
      if (thrown instanceof VirtualMachineError error) {
        throw error;
      }
      throw new RunError(
              name + " failed" + (thrown.getMessage() == null ? "" : ": " + thrown.getMessage()))
          .causedBy(thrown);
    } catch (IllegalAccessException hidden) {
      throw new RunError(name + " cannot be called: its interface is not public").causedBy(hidden);
    }
  }

  /** The one abstract method of an interface, or null if it has none or several. */
  static @Nullable Method functionOf(Class<?> type) {
    List<Method> methods =
        Arrays.stream(type.getMethods())
            .filter(
                method ->
                    Modifier.isAbstract(method.getModifiers()) && !JavaTypes.isObjects(method))
            .toList();
    return type.isInterface() && methods.stream().map(HostFunction::shape).distinct().count() == 1
        ? methods.get(0)
        : null;
  }

  /**
   * The methods by which a class could be a function. An interface of the JDK counts only for a
   * lambda, or if it is marked {@link FunctionalInterface}: a file is {@code Comparable} and a
   * stream is {@code Closeable}, yet neither is a function.
   */
  private static List<Method> functionsOf(Class<?> type) {
    Map<String, Method> found = new HashMap<>();
    for (Deque<Class<?>> open = new ArrayDeque<>(List.of(type)); !open.isEmpty(); ) {
      Class<?> next = open.pop();
      boolean isMeant =
          type.isSynthetic()
              || next.isAnnotationPresent(FunctionalInterface.class)
              || !next.getName().startsWith("java");
      Method method = isMeant ? functionOf(next) : null;
      if (method != null && (method.trySetAccessible() || Modifier.isPublic(next.getModifiers()))) {
        found.putIfAbsent(shape(method), method);
      }
      open.addAll(List.of(next.getInterfaces()));
      if (next.getSuperclass() != null) {
        open.add(next.getSuperclass());
      }
    }
    return List.copyOf(found.values());
  }

  /** A class that implements a generic interface says more of its types than the interface does. */
  private static Method mostPrecise(Class<?> type, Method declared) {
    List<Method> own =
        Arrays.stream(type.getMethods())
            .filter(method -> !method.isBridge() && shape(method).equals(shape(declared)))
            .toList();
    return own.size() == 1 ? own.get(0) : declared;
  }

  private static String shape(Method method) {
    return method.getName() + "/" + method.getParameterCount();
  }
}
