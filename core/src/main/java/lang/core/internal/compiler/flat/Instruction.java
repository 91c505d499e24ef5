package lang.core.internal.compiler.flat;

import java.lang.reflect.Method;
import java.util.List;
import lang.core.internal.runtime.Site;
import org.jspecify.annotations.Nullable;

/** What a {@link FlatNode.Apply} does with its operands. */
public sealed interface Instruction {
  /** Null stands for the zero of the node's type. */
  record Constant(@Nullable Object value) implements Instruction {}

  /** Boxes, unboxes, narrows, widens or drops its operand, to get the node's type. */
  record Convert() implements Instruction {}

  /** Compares two operands of one type. */
  record Compare(Relation relation) implements Instruction {}

  /** A JVM instruction that takes all that it needs from the stack, as values of these classes. */
  record Primitive(int opcode, List<Class<?>> takes) implements Instruction {}

  /** Writes no code. It says that what follows belongs to the site's function. */
  record Mark(Site site) implements Instruction {}

  record InstanceOf(Class<?> type) implements Instruction {}

  /** Whether the operand is of a generated class, or of one that extends it. */
  record HasLayout(ClassLayout layout) implements Instruction {}

  record Allocate(ClassLayout layout) implements Instruction {}

  /** Its operand is the object, unless the field is static. */
  record Read(ClassLayout.Field field) implements Instruction {}

  record Write(ClassLayout.Field field) implements Instruction {}

  /**
   * Reads a slot of its operand. Its type is {@code DOUBLE} where the slot is known to hold a
   * number.
   */
  record ReadSlot(HiddenClass.Slot slot) implements Instruction {}

  /**
   * Its operands are the object and the value. {@code isNoNumber} says that inference has proved
   * that the value is no {@code Double}.
   */
  record WriteSlot(HiddenClass.Slot slot, boolean isNoNumber) implements Instruction {}

  /** Whether a slot of its operand holds this very object, which is no number. */
  record SlotHolds(HiddenClass.Slot slot, Object constant) implements Instruction {}

  /** If it {@code remembers}, the call is made only for a first operand that is new to it. */
  record CallJava(Method method, @Nullable Site site, boolean remembers) implements Instruction {
    public CallJava(Method method, @Nullable Site site) {
      this(method, site, false);
    }
  }

  record CallRoutine(Routine routine, boolean tail, @Nullable Site site) implements Instruction {}

  /**
   * Its operands are the closure, then the chain once tail calls are dealt with, then the
   * arguments.
   */
  record CallClosure(boolean wide, boolean tail, Site site) implements Instruction {}

  /** Whether the operand is a closure that has an unboxed entry of this signature. */
  record HasEntry(Signature signature) implements Instruction {}

  /** Calls that entry. Its operands are the closure and the arguments. */
  record CallUnboxed(Signature signature, Site site) implements Instruction {}
}
