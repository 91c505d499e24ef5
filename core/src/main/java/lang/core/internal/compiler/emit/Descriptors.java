package lang.core.internal.compiler.emit;

import java.util.ArrayList;
import java.util.List;
import lang.core.internal.compiler.flat.ClassLayout;
import lang.core.internal.compiler.flat.FlatNode;
import lang.core.internal.compiler.flat.JvmType;
import lang.core.internal.compiler.flat.Routine;
import lang.core.runtime.Closure;

/** The JVM's view of the flat tree's types. */
public final class Descriptors {
  static final String OBJECT = "java/lang/Object";

  private Descriptors() {}

  static org.objectweb.asm.Type of(JvmType type) {
    return switch (type) {
      case NEVER, VOID -> org.objectweb.asm.Type.VOID_TYPE;
      case BOOL -> org.objectweb.asm.Type.BOOLEAN_TYPE;
      case INT -> org.objectweb.asm.Type.INT_TYPE;
      case LONG -> org.objectweb.asm.Type.LONG_TYPE;
      case DOUBLE -> org.objectweb.asm.Type.DOUBLE_TYPE;
      case REF -> org.objectweb.asm.Type.getObjectType(OBJECT);
    };
  }

  /** A field's descriptor. One that nothing is ever stored in still needs a type. */
  static String ofField(ClassLayout.Field field) {
    if (field.declaredClass != Object.class) {
      return field.declaredClass.descriptorString();
    }
    JvmType type = field.type;
    return of(type == JvmType.NEVER ? JvmType.REF : type).getDescriptor();
  }

  static String of(Routine routine) {
    // A routine's references are all objects, but two of the methods that routines implement have
    // other types.
    String method = routine.entry == null ? "" : routine.entry.method();
    if (method.equals("callWide")) {
      return ofEntry(0, true);
    }
    if (method.equals("slotKeys")) {
      return "()Ljava/util/List;";
    }
    List<JvmType> parameters = new ArrayList<>();
    for (FlatNode.Local parameter : routine.parameters) {
      parameters.add(parameter.type);
    }
    return of(parameters.subList(routine.entry == null ? 0 : 1, parameters.size()), routine.result);
  }

  static String of(List<JvmType> parameters, JvmType result) {
    StringBuilder descriptor = new StringBuilder("(");
    for (JvmType parameter : parameters) {
      descriptor.append(of(parameter).getDescriptor());
    }
    return descriptor.append(')').append(of(result).getDescriptor()).toString();
  }

  /** The descriptor of the {@link Closure} method that takes this many arguments, or an array. */
  static String ofEntry(int arguments, boolean wide) {
    return "(J"
        + (wide ? "[Ljava/lang/Object;" : "Ljava/lang/Object;".repeat(arguments))
        + ")Ljava/lang/Object;";
  }
}
