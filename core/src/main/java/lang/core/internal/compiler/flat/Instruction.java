package lang.core.internal.compiler.flat;

import java.lang.reflect.Method;
import lang.core.runtime.Site;
import org.jspecify.annotations.Nullable;

/** What a {@link FlatNode.Apply} does with its operands. */
public sealed interface Instruction {
  /** Null stands for the zero of the node's type. */
  record Constant(@Nullable Object value) implements Instruction {}

  /** Boxes, unboxes or drops its operand, to get the node's type. */
  record Convert() implements Instruction {}

  /** Compares two numbers with these opcodes. It stands only as the condition of a branch. */
  record Compare(int comparison, int jumpIfFalse) implements Instruction {}

  /** A JVM instruction that has no operands but those on the stack. */
  record Opcode(int opcode) implements Instruction {}

  record InstanceOf(Class<?> type) implements Instruction {}

  record Allocate(ClassLayout layout) implements Instruction {}

  /** Its operand is the object, unless the field is static. */
  record Read(ClassLayout.Field field) implements Instruction {}

  record Write(ClassLayout.Field field) implements Instruction {}

  record CallJava(Method method, @Nullable Site site) implements Instruction {}

  record CallRoutine(Routine routine, boolean tail, @Nullable Site site) implements Instruction {}

  /**
   * Its operands are the closure, then the chain once tail calls are dealt with, then the
   * arguments.
   */
  record CallClosure(boolean wide, boolean tail, Site site) implements Instruction {}

  /**
   * Calls a closure with unboxed integers, for an integer. Its operands are the closure and the
   * arguments.
   */
  record CallUnboxed(Site site) implements Instruction {}
}
