package lang.core.ir;

import java.util.concurrent.atomic.AtomicInteger;
import lang.core.runtime.Cell;
import org.jspecify.annotations.Nullable;

/** A variable. Identity tells variables apart; the name is for readers of the IR. */
public final class Var {
  private static final AtomicInteger MADE = new AtomicInteger();

  /** Variables that are made together hash together, which keeps the compiler's large maps fast. */
  private final int serial = MADE.incrementAndGet();

  private final String name;
  private final Type type;
  private final @Nullable Cell cell;

  /** A variable that holds any value. The name is only for people; each variable is distinct. */
  public Var(String name) {
    this(name, Type.REF);
  }

  /** A variable that holds only values of this type. */
  public Var(String name, Type type) {
    this(name, type, null);
  }

  private Var(String name, Type type, @Nullable Cell cell) {
    this.name = name;
    this.type = type;
    this.cell = cell;
  }

  /** A variable that outlives its program, so that later REPL entries can share it. */
  public static Var persistent(String name, Type type) {
    return new Var(name, type, new Cell());
  }

  /** What dumps and the debugger call it. */
  public String name() {
    return name;
  }

  /** How its values are represented. */
  public Type type() {
    return type;
  }

  /** Where a persistent variable keeps its value. */
  public @Nullable Cell cell() {
    return cell;
  }

  @Override
  public boolean equals(Object other) {
    return this == other;
  }

  @Override
  public int hashCode() {
    return serial;
  }
}
