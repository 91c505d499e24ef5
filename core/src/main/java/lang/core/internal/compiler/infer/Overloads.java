package lang.core.internal.compiler.infer;

import java.lang.reflect.Method;
import java.util.List;
import lang.core.internal.compiler.flat.JvmType;
import lang.core.internal.runtime.Services;
import lang.core.ir.Operation;

/** Picks the overload of an operation that needs the least boxing and checking. */
final class Overloads {
  private static final int BOX = 1;
  private static final int CHECK = 10;
  private static final int HOPELESS = 1000;

  private Overloads() {}

  static Method choose(Operation operation, List<Inferred> arguments) {
    Method best = operation.general();
    for (Method method : operation.overloads()) {
      if (cost(method, arguments) < cost(best, arguments)) {
        best = method;
      }
    }
    return best;
  }

  static boolean needsCheck(Method method, List<Inferred> arguments) {
    return cost(method, arguments) >= CHECK;
  }

  static boolean needsCheck(Class<?> parameter, Inferred argument) {
    return cost(parameter, argument) >= CHECK;
  }

  private static int cost(Method method, List<Inferred> arguments) {
    Class<?>[] types = method.getParameterTypes();
    int supplied = Services.suppliedTo(method);
    if (types.length - supplied != arguments.size()) {
      throw new IllegalStateException("wrong number of operands for " + method.getName());
    }
    int total = 0;
    for (int i = 0; i < arguments.size(); i++) {
      total += cost(types[supplied + i], arguments.get(i));
    }
    return total;
  }

  private static int cost(Class<?> parameter, Inferred argument) {
    JvmType type = argument.kind().type;
    if (parameter == Object.class || parameter == Object[].class) {
      return type == JvmType.REF ? 0 : BOX;
    }
    if (type == JvmType.REF) {
      return argument.isA(parameter) ? 0 : CHECK;
    }
    return JvmType.holding(parameter) == type ? 0 : HOPELESS;
  }
}
