package lang.core.ir;

/** How a value is represented. */
public enum Type {
  /** No value arrives: the expression jumps away or fails. */
  NEVER,
  /** No value is wanted. Where one is needed after all, it is {@code Nil.NIL}. */
  VOID,
  BOOL,
  LONG,
  DOUBLE,
  /** Any object; a {@code BOOL}, {@code LONG} or {@code DOUBLE} is boxed to fit. */
  REF;

  /** Whether such values are unboxed. */
  public boolean isPrimitive() {
    return this == BOOL || this == LONG || this == DOUBLE;
  }
}
