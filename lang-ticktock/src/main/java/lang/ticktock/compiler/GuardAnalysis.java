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
final class GuardAnalysis {
  /** What is known of an expression. Up to {@code UNKNOWN} it yields a value, and has no effect. */
  private enum AbstractValue {
    ARGUMENT,
    ADDRESS,
    TRUE,
    FALSE,
    UNKNOWN,
    RETURNS,
    ACTS
  }

  private final SymbolIndex index;
  private final Map<Symbol, AbstractValue> variables = new HashMap<>();

  GuardAnalysis(SymbolIndex index, Symbol argument, Symbol address) {
    this.index = index;
    variables.put(argument, AbstractValue.ARGUMENT);
    variables.put(address, AbstractValue.ADDRESS);
  }

  boolean isIdle(List<Ast> commands) {
    return run(commands) != AbstractValue.ACTS;
  }

  private AbstractValue run(List<Ast> commands) {
    AbstractValue last = AbstractValue.FALSE;
    for (int i = 0; i < commands.size() && yields(last); i++) {
      last = run(commands.get(i));
    }
    return last;
  }

  private AbstractValue run(Ast node) {
    if (node instanceof Ast.Literal literal) {
      return literal.value() instanceof Double number ? truth(number != 0) : AbstractValue.UNKNOWN;
    }
    if (node instanceof Ast.Variable variable) {
      return switch (builtin(variable.name())) {
        case "true" -> AbstractValue.TRUE;
        case "false", "nil" -> AbstractValue.FALSE;
        default -> variables.getOrDefault(index.symbolOf(variable.name()), AbstractValue.UNKNOWN);
      };
    }
    if (node instanceof Ast.Let let) {
      AbstractValue value = run(let.value());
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
        : node instanceof Ast.Return ? AbstractValue.RETURNS : AbstractValue.ACTS;
  }

  private AbstractValue call(Ast.Call call) {
    String name = builtin(call.function());
    boolean compares = name.equals("__eq__") || name.equals("__ne__");
    if (call.arguments().size()
        != (compares ? 2 : name.equals("__logical_not__") || name.equals("bool") ? 1 : -1)) {
      return AbstractValue.ACTS;
    }
    AbstractValue first = run(call.arguments().get(0));
    AbstractValue last = compares && yields(first) ? run(call.arguments().get(1)) : first;
    if (!yields(last)) {
      return last;
    }
    if (compares) {
      return EnumSet.of(first, last)
              .equals(EnumSet.of(AbstractValue.ARGUMENT, AbstractValue.ADDRESS))
          ? truth(name.equals("__ne__"))
          : AbstractValue.UNKNOWN;
    }
    return isDecided(first)
        ? truth((first == AbstractValue.TRUE) == name.equals("bool"))
        : AbstractValue.UNKNOWN;
  }

  private AbstractValue lazy(Ast.Lazy lazy) {
    AbstractValue left = run(lazy.left());
    AbstractValue deciding =
        lazy.operator().text().equals("&&") ? AbstractValue.FALSE : AbstractValue.TRUE;
    if (!yields(left) || left == deciding) {
      return left;
    }
    AbstractValue right = run(lazy.right());
    return lazy.operator().text().equals("??")
        ? either(AbstractValue.UNKNOWN, right)
        : isDecided(left) ? right : either(deciding, right);
  }

  private AbstractValue choice(List<Ast.Branch> branches) {
    AbstractValue earlier = AbstractValue.RETURNS;
    for (Ast.Branch branch : branches) {
      AbstractValue condition = run(branch.condition());
      if (!yields(condition)) {
        return either(earlier, condition);
      }
      earlier =
          condition == AbstractValue.FALSE ? earlier : either(earlier, run(branch.commands()));
      if (condition == AbstractValue.TRUE) {
        return earlier;
      }
    }
    return either(earlier, AbstractValue.FALSE);
  }

  /** What is known if either may happen. A path that returns adds nothing. */
  private static AbstractValue either(AbstractValue a, AbstractValue b) {
    return a == b || b == AbstractValue.RETURNS
        ? a
        : a == AbstractValue.RETURNS
            ? b
            : a == AbstractValue.ACTS || b == AbstractValue.ACTS
                ? AbstractValue.ACTS
                : AbstractValue.UNKNOWN;
  }

  private String builtin(Name name) {
    return index.symbolOf(name).kind() == Symbol.Kind.BUILTIN ? name.text() : "";
  }

  private static boolean yields(AbstractValue value) {
    return value != AbstractValue.RETURNS && value != AbstractValue.ACTS;
  }

  private static boolean isDecided(AbstractValue value) {
    return value == AbstractValue.TRUE || value == AbstractValue.FALSE;
  }

  private static AbstractValue truth(boolean value) {
    return value ? AbstractValue.TRUE : AbstractValue.FALSE;
  }
}
