package lang.ticktock.compiler;

import java.util.Set;
import lang.core.Unit;
import lang.core.ir.Operation;
import lang.core.source.Name;
import lang.core.symbol.Symbol;
import org.jspecify.annotations.Nullable;

/** What the linter and the lowering know of the built-ins. */
final class BuiltinFacts {
  /** Those that are written without parentheses. */
  static final Set<String> CONSTANTS =
      Set.of("nil", "false", "true", "nan", "inf", "pi", "e", "__empty_list__", "__empty_hash__");

  static final Set<String> ARITHMETIC =
      Set.of("__add__", "__sub__", "__mul__", "__div__", "__mod__");
  static final Set<String> ORDERINGS = Set.of("__lt__", "__le__", "__gt__", "__ge__");
  static final Set<String> OUTPUTS = Set.of("out", "outln", "err", "errln");
  static final Set<String> EFFECTS =
      Set.of("out", "outln", "err", "errln", "in", "inln", "sleep", "exit", "seed", "random");

  private BuiltinFacts() {}

  /** The name, if it means a built-in here, or else "". */
  static String named(Name name, Unit unit) {
    return unit.index().symbolOf(name).kind() == Symbol.Kind.BUILTIN ? name.text() : "";
  }

  /**
   * The built-in function that the name means here, or null if it means a constant or anything
   * else.
   */
  static @Nullable Operation function(Name name, Unit unit) {
    Operation builtin = unit.index().symbolOf(name).meaning(Operation.class);
    return builtin == null || CONSTANTS.contains(builtin.name()) ? null : builtin;
  }
}
