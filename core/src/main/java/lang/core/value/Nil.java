package lang.core.value;

import lang.core.runtime.Noun;

/** The absence of a value. Programs never see Java's null. */
@Noun("nil")
public enum Nil {
  NIL,
  /** What a REPL entry yields if it is no expression, and so has nothing to show. */
  NONE
}
