package lang.core.internal.compiler;

import java.util.ArrayList;
import java.util.List;
import lang.core.internal.compiler.Node.Local;
import lang.core.ir.Type;
import org.jspecify.annotations.Nullable;

/** One JVM method. Passes rewrite it in place, so calls can refer to it before it is finished. */
final class Routine {
  final String name;

  /**
   * The closure class that this is the entry of; its first parameters are then the closure and the
   * chain.
   */
  final @Nullable ClassLayout closure;

  List<Local> parameters = new ArrayList<>();
  Type result = Type.NEVER;
  Node body = Nodes.UNREACHABLE;

  Routine(String name, @Nullable ClassLayout closure) {
    this.name = name;
    this.closure = closure;
  }
}
