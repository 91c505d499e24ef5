package lang.core.internal.compiler.passes;

import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import lang.core.internal.compiler.flat.Flat;
import lang.core.internal.compiler.flat.FlatNode;
import lang.core.internal.compiler.flat.FlatNode.Apply;
import lang.core.internal.compiler.flat.FlatNode.Load;
import lang.core.internal.compiler.flat.FlatNode.Local;
import lang.core.internal.compiler.flat.Instruction.Constant;
import lang.core.internal.compiler.flat.JvmType;
import org.jspecify.annotations.Nullable;

/**
 * What an operation on numbers or arrays computes, as a flat tree over its parameters. A path that
 * the tree cannot express, such as one that raises an error, is a call of the operation itself.
 *
 * @param takesArgumentsInOrder whether the tree begins by reading each parameter in turn, and reads
 *     none again
 */
record OperationBody(
    List<Local> parameters, FlatNode tree, int size, boolean takesArgumentsInOrder) {
  private static final ClassValue<Map<List<Object>, Optional<OperationBody>>> KNOWN =
      new ClassValue<>() {
        @Override
        protected Map<List<Object>, Optional<OperationBody>> computeValue(Class<?> owner) {
          return new ConcurrentHashMap<>();
        }
      };

  /** The method's body, or null if nothing of it can be written in place. */
  static @Nullable OperationBody of(Method method, int mostInstructions) {
    Map<List<Object>, Optional<OperationBody>> known = KNOWN.get(method.getDeclaringClass());
    List<Object> key = List.of(method, mostInstructions);
    Optional<OperationBody> body = known.get(key);
    if (body == null) {
      body = Optional.ofNullable(read(method, mostInstructions));
      known.put(key, body);
    }
    return body.orElse(null);
  }

  private static @Nullable OperationBody read(Method method, int mostInstructions) {
    // The JDK's own classes may be newer than any that can be read here, and HotSpot knows them
    // well.
    if (method.getDeclaringClass().getModule().isNamed()) {
      return null;
    }
    List<Local> parameters = new ArrayList<>();
    List<FlatNode> loads = new ArrayList<>();
    for (Class<?> type : method.getParameterTypes()) {
      if (!type.isPrimitive() && (!type.isArray() || method.isVarArgs())) {
        return null;
      }
      parameters.add(new Local(JvmType.of(type)));
      loads.add(new Load(parameters.get(parameters.size() - 1)));
    }
    FlatNode tree = new BytecodeReader(method, loads, mostInstructions).tree();
    if (tree == null) {
      return null;
    }
    boolean inOrder =
        tree instanceof Load
            ? parameters.size() == 1
            : tree instanceof Apply && startsWith(tree.children(), parameters);
    return new OperationBody(parameters, tree, Flat.size(tree), inOrder);
  }

  private static boolean startsWith(List<FlatNode> operands, List<Local> parameters) {
    boolean fits = operands.size() >= parameters.size();
    for (int i = 0; fits && i < operands.size(); i++) {
      fits =
          i < parameters.size()
              ? operands.get(i) instanceof Load load && load.local() == parameters.get(i)
              : operands.get(i).instruction() instanceof Constant;
    }
    return fits;
  }
}
