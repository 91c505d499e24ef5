package lang.core.internal.compiler.flat;

import java.util.ArrayList;
import java.util.List;
import lang.core.internal.compiler.flat.FlatNode.Local;
import lang.core.internal.runtime.RoutineAddress;
import org.jspecify.annotations.Nullable;

/** One JVM method. Passes rewrite it in place, so calls can refer to it before it is finished. */
public final class Routine {
  public final String name;

  /**
   * The closure class that this is the entry of; its first parameters are then the closure and the
   * chain.
   */
  public final @Nullable ClassLayout closure;

  public List<Local> parameters = new ArrayList<>();

  /** Where the linker is to note the routine's place, if its code needs that. */
  public @Nullable RoutineAddress address;

  public JvmType result = JvmType.NEVER;
  public FlatNode body = Flat.UNREACHABLE;

  public Routine(String name, @Nullable ClassLayout closure) {
    this.name = name;
    this.closure = closure;
  }
}
