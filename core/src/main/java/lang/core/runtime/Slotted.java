package lang.core.runtime;

import java.util.List;

/**
 * An object of a <em>hidden class</em>: a generated class with a slot for each of a fixed list of
 * keys, in which doubles are not boxed. {@link lang.core.ir.Expr.Construct} makes such objects.
 *
 * <p>A dialect supplies the abstract superclass, and the generated class implements the abstract
 * methods. Compiled code reaches the slots of the classes that it knows directly. These methods
 * serve all other code, such as a printer, or a later entry of a REPL.
 */
public interface Slotted extends Cloneable {
  /** The key of each slot. All objects of a hidden class yield the same list. */
  List<Object> slotKeys();

  /** What the slot at this index holds; {@code Nil.NONE} if it is vacant. */
  Object slot(int index);

  /**
   * Writes a slot, and tells whether it could. One that only ever got numbers has room for nothing
   * else. A slot that began vacant takes any value.
   */
  boolean setSlot(int index, Object value);

  /**
   * A shallow copy, as {@link Object#clone} makes. Only a class whose objects meet a {@link
   * lang.core.ir.Expr.CopyWith} needs it.
   */
  default Slotted copy() {
    throw new UnsupportedOperationException(getClass().getSuperclass() + " must override copy()");
  }
}
