package lang.microru.compiler;

import java.util.Set;
import lang.core.Unit;
import lang.core.symbol.Symbol;
import lang.microru.syntax.Ast;
import lang.microru.syntax.Ast.Call;
import org.jspecify.annotations.Nullable;

/** What the linter's checks know of the built-ins. */
final class BuiltinFacts {
  /** Those that choose among their operands, and force only the chosen one. */
  static final Set<String> CHOICES = Set.of("if", "&&", "||", "??");

  static final Set<String> ARITHMETIC = Set.of("+", "-", "*", "/", "%");
  static final Set<String> COMPARISONS = Set.of("==", "!=", "<", "<=", ">", ">=");
  static final Set<String> OUTPUTS = Set.of("out", "outln", "err", "errln");
  static final Set<String> EFFECTS =
      Set.of("out", "outln", "err", "errln", "in", "inln", "exit", "sleep");

  /** Those that do no input or output themselves, but may run other code or move the generator. */
  private static final Set<String> IMPURE =
      Set.of("load", "seed", "random", "<@", "<<@", ".", "head");

  private BuiltinFacts() {}

  /** The name of the built-in that the entity calls, or "". */
  static String called(@Nullable Ast entity, Unit unit) {
    return entity instanceof Call call
            && call.name() != null
            && unit.index().symbolOf(call.name()).kind() == Symbol.Kind.BUILTIN
        ? call.name().text()
        : "";
  }

  /** Whether this is a built-in that is only ever called for its result. */
  static boolean isPure(String name) {
    return !name.isEmpty()
        && !IMPURE.contains(name)
        && !EFFECTS.contains(name)
        && !CHOICES.contains(name);
  }
}
