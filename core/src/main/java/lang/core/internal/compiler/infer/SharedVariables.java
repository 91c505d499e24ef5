package lang.core.internal.compiler.infer;

import java.util.HashMap;
import java.util.Map;
import lang.core.internal.compiler.flat.ClassLayout;
import lang.core.internal.compiler.flat.JvmType;
import lang.core.ir.Shape;
import lang.core.ir.Var;

/** The type variables and fields of the variables that more than one function uses. */
final class SharedVariables {
  private final Specializer specializer;
  private final Map<Var, TypeVariable> typeVariables = new HashMap<>();
  private final ClassLayout statics = new ClassLayout("Globals", Object.class, true);
  private final Map<Var, ClassLayout.Field> staticFields = new HashMap<>();
  private final Map<JvmType, ClassLayout.Field> cells = new HashMap<>();

  private final Map<Shape, ClassLayout> records = new HashMap<>();

  SharedVariables(Specializer specializer) {
    this.specializer = specializer;
  }

  TypeVariable typeVariable(Var variable) {
    return typeVariables.computeIfAbsent(
        variable, shared -> specializer.typeVariable(shared.type()));
  }

  ClassLayout.Field staticField(Var variable, ValueKind kind) {
    ClassLayout.Field field =
        staticFields.computeIfAbsent(variable, shared -> statics.add(shared.name(), JvmType.REF));
    field.type = kind.type;
    field.isReassigned = !specializer.captures.usageOf(variable).isWrittenOnce();
    field.holdsKnownFunction = kind.function != null;
    return field;
  }

  /** The only field of the cells that hold this kind. */
  ClassLayout.Field cellField(ValueKind kind) {
    return cells.computeIfAbsent(
        kind.type, type -> new ClassLayout("Cell_" + type, Object.class, false).add("value", type));
  }

  ClassLayout layout(Shape shape) {
    return records.computeIfAbsent(shape, ClassLayout::of);
  }
}
