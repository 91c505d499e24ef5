package lang.core.ir;

import java.util.List;
import lang.core.runtime.Closure;
import lang.core.runtime.RunError;
import lang.core.runtime.Slotted;
import lang.core.runtime.Thrown;
import lang.core.source.Span;
import org.jspecify.annotations.Nullable;

/**
 * An expression of the IR. Operands are evaluated left to right. {@link Ir} has shorthands. A later
 * release may add kinds of expression, so a switch over them needs a default.
 */
public sealed interface Expr {
  /**
   * A {@code Long}, {@code Double} or {@code Boolean} is unboxed; any other object is a reference.
   */
  record Const(Object value) implements Expr {}

  /** Reads a variable. */
  record Get(Var variable) implements Expr {}

  /** Whether a {@linkplain Var#persistent persistent} variable has a value yet. */
  record IsSet(Var variable) implements Expr {}

  /**
   * Makes a new variable, each time it runs. Without a value it must be assigned before it is read.
   */
  record Let(Var variable, @Nullable Expr value) implements Expr {}

  /** Gives a variable a new value, and yields none. */
  record Assign(Var variable, Expr value) implements Expr {}

  /** Yields its last step. */
  record Block(List<Expr> steps) implements Expr {}

  /** Chooses by a {@code BOOL} condition. */
  record If(Expr condition, Expr then, Expr otherwise) implements Expr {}

  /** Repeats its body until an {@link Exit} leaves it. */
  record Loop(Expr body) implements Expr {}

  /** Yields its body's value, or that of an {@link Exit} to its label. */
  record Labeled(Label label, Expr body) implements Expr {}

  /**
   * Return, break and continue in one: leaves an enclosing label of the same function, from
   * anywhere.
   */
  record Exit(Label label, Expr value) implements Expr {}

  /**
   * Yields its body's value. If a run-time error or a {@link Thrown} value ends the body, it yields
   * the handler's, which finds the {@link RunError} in {@code error}. Cancellation, {@code exit}
   * and a full heap pass through.
   */
  record Try(Expr body, Var error, Expr handler) implements Expr {}

  /**
   * Does nothing. A debugger can stop here, and coverage counts it; see {@link
   * lang.core.Unit#step}.
   */
  record Step(Span span) implements Expr {}

  /**
   * Makes a closure.
   *
   * @param name what stack traces call it
   * @param self a variable that, inside the body, is the closure itself
   * @param kind the closure's superclass, which decides what a wrong number of arguments means
   * @param tag anything that the dialect wants to know of the closure at run time
   */
  record Lambda(
      String name,
      List<Var> parameters,
      Type result,
      @Nullable Var self,
      Expr body,
      Class<? extends Closure> kind,
      Object tag)
      implements Expr {}

  /** Calls a closure, whose result is trusted to be of type {@code result}. */
  record Call(Expr callee, List<Expr> arguments, Type result, Span span) implements Expr {}

  /** Calls a static Java method. An error in it is reported at {@code span}. */
  record Invoke(Operation operation, List<Expr> arguments, Span span) implements Expr {}

  /**
   * Whether a value is an instance of a class; it costs nothing where the answer can be inferred.
   */
  record Is(Expr value, Class<?> type) implements Expr {}

  /** Makes a record whose fields are zero or null. */
  record New(Shape shape) implements Expr {}

  /** Reads the field at this index of a record. */
  record GetField(Expr record, Shape shape, int field) implements Expr {}

  /** Writes the field at this index of a record, and yields no value. */
  record SetField(Expr record, Shape shape, int field, Expr value) implements Expr {}

  /**
   * Makes an object of the hidden class that extends {@code base} and has a slot for each key. With
   * a value for each key the object is immutable. With no values it is mutable, and its slots are
   * vacant until a {@link SetSlot} fills them.
   */
  record Construct(Class<? extends Slotted> base, List<Object> keys, List<Expr> values)
      implements Expr {
    /** The most keys that a hidden class may have. */
    public static final int MOST_KEYS = 32;
  }

  /**
   * Reads the key's slot. It evaluates {@code otherwise} instead if the value has no such slot, if
   * that is vacant, or if the compiler has chosen not to test for the value's hidden class. So
   * {@code otherwise} must be right for every value.
   */
  record GetSlot(Expr object, Object key, Expr otherwise) implements Expr {}

  /**
   * Writes the key's slot in a mutable object, or else evaluates {@code otherwise}, as {@link
   * GetSlot} does. It yields no value.
   */
  record SetSlot(Expr object, Object key, Expr value, Expr otherwise) implements Expr {}

  /**
   * Yields a copy of an immutable object, with new values for these keys. It evaluates {@code
   * otherwise} instead as {@link GetSlot} does, and also if one of those slots holds nil.
   */
  record CopyWith(Expr object, List<Object> keys, List<Expr> values, Expr otherwise)
      implements Expr {}
}
