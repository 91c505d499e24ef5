package lang.core.internal.compiler.verify;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.List;
import lang.core.internal.runtime.Services;
import lang.core.ir.Operation;
import lang.core.ir.Type;
import org.jspecify.annotations.Nullable;

/** What the IR asks of the Java methods behind an operation. */
final class Signatures {
  private Signatures() {}

  /** The rule that the operation's methods break, or "". */
  static String brokenRule(Operation operation) {
    Method general;
    try {
      general = operation.general();
    } catch (IllegalStateException missing) {
      return "an operation is a public static method";
    }
    for (Method method : operation.overloads()) {
      if (!Modifier.isPublic(method.getDeclaringClass().getModifiers())) {
        return "an operation's class is public";
      }
      if (method.getParameterCount() - Services.suppliedTo(method)
              != general.getParameterCount() - Services.suppliedTo(general)
          || method.isVarArgs() != general.isVarArgs()) {
        return "the overloads of an operation agree in their number of arguments";
      }
      if (operation.remembers()
          && (operation.arity() == 0
              || Services.suppliedTo(method) > 0
              || method.getParameterTypes()[0].isPrimitive()
              || method.getReturnType().isPrimitive()
              || List.of(method.getParameterTypes()).contains(int.class))) {
        return "a remembering operation takes an object first, and yields one";
      }
      boolean known = typeOf(method.getReturnType()) != null;
      for (Class<?> parameter : method.getParameterTypes()) {
        known &= typeOf(parameter) != null;
      }
      if (!known) {
        return "an operation's primitive types are long, int, double and boolean";
      }
    }
    return "";
  }

  /** Whether some overload could take arguments of these types. */
  static boolean fits(Operation operation, Type[] arguments) {
    for (Method method : operation.overloads()) {
      Class<?>[] parameters = method.getParameterTypes();
      int supplied = Services.suppliedTo(method);
      boolean fits = true;
      for (int i = 0; i < operation.arity(); i++) {
        Class<?> wanted = parameters[supplied + i];
        fits &=
            !arguments[i].isPrimitive() || !wanted.isPrimitive() || typeOf(wanted) == arguments[i];
      }
      if (fits) {
        return true;
      }
    }
    return false;
  }

  /** The type that all overloads yield, or else {@code REF}. */
  static Type result(Operation operation) {
    Class<?> result = operation.general().getReturnType();
    for (Method method : operation.overloads()) {
      result = method.getReturnType() == result ? result : Object.class;
    }
    return requireNonNull(typeOf(result));
  }

  private static @Nullable Type typeOf(Class<?> type) {
    if (!type.isPrimitive()) {
      return Type.REF;
    }
    return type == long.class || type == int.class
        ? Type.LONG
        : type == double.class
            ? Type.DOUBLE
            : type == boolean.class ? Type.BOOL : type == void.class ? Type.VOID : null;
  }
}
