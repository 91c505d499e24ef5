package lang.ticktock.compiler;

import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import lang.core.source.Name;
import lang.core.symbol.Symbol;
import lang.core.symbol.SymbolIndex;
import lang.ticktock.syntax.Ast;

/**
 * Runs a handler in the mind, knowing only that two of its parameters differ, to see whether it
 * then does nothing. So it does not matter how the test is spelt.
 */
final class Guards {
  /** How many of a handler's first arguments and parameters are tried as its address. */
  static final int MOST_TRIED = 8;

  /** What is known of an expression. Up to {@code UNKNOWN} it yields a value, and has no effect. */
  private enum Known {
    ARGUMENT,
    ADDRESS,
    TRUE,
    FALSE,
    UNKNOWN,
    RETURNS,
    ACTS
  }

  private final SymbolIndex index;
  private final Map<Symbol, Known> variables = new HashMap<>();

  Guards(SymbolIndex index, Symbol argument, Symbol address) {
    this.index = index;
    variables.put(argument, Known.ARGUMENT);
    variables.put(address, Known.ADDRESS);
  }

  boolean isIdle(List<Ast> commands) {
    return run(commands) != Known.ACTS;
  }

  private Known run(List<Ast> commands) {
    Known last = Known.FALSE;
    for (int i = 0; i < commands.size() && yields(last); i++) {
      last = run(commands.get(i));
    }
    return last;
  }

  private Known run(Ast node) {
    if (node instanceof Ast.Literal literal) {
      return literal.value() instanceof Double number ? truth(number != 0) : Known.UNKNOWN;
    }
    if (node instanceof Ast.Variable variable) {
      return switch (builtin(variable.name())) {
        case "true" -> Known.TRUE;
        case "false", "nil" -> Known.FALSE;
        default -> variables.getOrDefault(index.symbolOf(variable.name()), Known.UNKNOWN);
      };
    }
    if (node instanceof Ast.Let let) {
      Known value = run(let.value());
      variables.put(index.symbolOf(let.name()), value);
      return value;
    }
    if (node instanceof Ast.Lazy lazy) {
      return lazy(lazy);
    }
    if (node instanceof Ast.When when) {
      return choice(when.branches());
    }
    return node instanceof Ast.Call call
        ? call(call)
        : node instanceof Ast.Return ? Known.RETURNS : Known.ACTS;
  }

  private Known call(Ast.Call call) {
    String name = builtin(call.function());
    boolean compares = name.equals("__eq__") || name.equals("__ne__");
    if (call.arguments().size()
        != (compares ? 2 : name.equals("__logical_not__") || name.equals("bool") ? 1 : -1)) {
      return Known.ACTS;
    }
    Known first = run(call.arguments().get(0));
    Known last = compares && yields(first) ? run(call.arguments().get(1)) : first;
    if (!yields(last)) {
      return last;
    }
    if (compares) {
      return EnumSet.of(first, last).equals(EnumSet.of(Known.ARGUMENT, Known.ADDRESS))
          ? truth(name.equals("__ne__"))
          : Known.UNKNOWN;
    }
    return isDecided(first) ? truth((first == Known.TRUE) == name.equals("bool")) : Known.UNKNOWN;
  }

  private Known lazy(Ast.Lazy lazy) {
    Known left = run(lazy.left());
    Known deciding = lazy.operator().text().equals("&&") ? Known.FALSE : Known.TRUE;
    if (!yields(left) || left == deciding) {
      return left;
    }
    Known right = run(lazy.right());
    return lazy.operator().text().equals("??")
        ? either(Known.UNKNOWN, right)
        : isDecided(left) ? right : either(deciding, right);
  }

  private Known choice(List<Ast.Branch> branches) {
    Known earlier = Known.RETURNS;
    for (Ast.Branch branch : branches) {
      Known condition = run(branch.condition());
      if (!yields(condition)) {
        return either(earlier, condition);
      }
      earlier = condition == Known.FALSE ? earlier : either(earlier, run(branch.commands()));
      if (condition == Known.TRUE) {
        return earlier;
      }
    }
    return either(earlier, Known.FALSE);
  }

  /** What is known if either may happen. A path that returns adds nothing. */
  private static Known either(Known a, Known b) {
    return a == b || b == Known.RETURNS
        ? a
        : a == Known.RETURNS ? b : a == Known.ACTS || b == Known.ACTS ? Known.ACTS : Known.UNKNOWN;
  }

  private String builtin(Name name) {
    return index.symbolOf(name).kind() == Symbol.Kind.BUILTIN ? name.text() : "";
  }

  private static boolean yields(Known known) {
    return known != Known.RETURNS && known != Known.ACTS;
  }

  private static boolean isDecided(Known known) {
    return known == Known.TRUE || known == Known.FALSE;
  }

  private static Known truth(boolean value) {
    return value ? Known.TRUE : Known.FALSE;
  }
}
