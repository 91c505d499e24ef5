package lang.mlang.compiler;

import java.util.IdentityHashMap;
import java.util.List;
import lang.core.ir.Var;
import lang.core.source.Name;
import lang.core.source.NodeMap;
import lang.core.symbol.Symbol;
import lang.mlang.syntax.Ast.Block;
import org.jspecify.annotations.Nullable;

/**
 * What the resolver found: the variables of each function, and where each read may find its value.
 */
public final class Resolution {
  /** A variable of a function or of the top level. */
  static final class Local {
    final Symbol symbol;
    final Block owner;
    int assignments;

    /** Says whether the variable has been assigned; null if no read needs to ask. */
    @Nullable Var isSet;

    /** Whether it is assigned before every read, just once, so that a closure can copy it. */
    boolean isFixed;

    Local(Symbol symbol, Block owner) {
      this.symbol = symbol;
      this.owner = owner;
    }
  }

  /**
   * A read takes the first of {@code candidates} that has been assigned, or else {@code last}: a
   * variable that surely has been, a built-in, or null for an error.
   */
  record Read(List<Local> candidates, @Nullable Symbol last, @Nullable String advice) {}

  final IdentityHashMap<Block, List<Local>> locals = new IdentityHashMap<>();
  final NodeMap<Name, Local> targets = new NodeMap<>(Name::span);
  final NodeMap<Name, Read> reads = new NodeMap<>(Name::span);

  Resolution() {}
}
