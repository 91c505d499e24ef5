package lang.microru.compiler;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import lang.core.Unit;
import lang.core.ir.Expr;
import lang.core.ir.Ir;
import lang.core.value.DataLowering;
import lang.microru.syntax.Ast;
import lang.microru.syntax.Ast.Call;
import lang.microru.syntax.Ast.Identifier;
import lang.microru.syntax.Ast.Literal;
import org.jspecify.annotations.Nullable;

/**
 * Lowers the calls that build and read hashes and short lists. A chain of them, such as {@code #"x"
 * 1 #"y" 2 {}} or {@code , 1 , 2 []}, is how Micro-RU writes a literal, and so it is lowered as one
 * operation.
 */
final class DataCalls {
  /** A longer chain of {@code #} is cut into several. */
  private static final int LONGEST_HASH = DataLowering.MOST_KEYS;

  private final Lowering lowering;
  private final Unit unit;
  private final DataLowering data;

  DataCalls(Lowering lowering, DataLowering data, Unit unit) {
    this.lowering = lowering;
    this.data = data;
    this.unit = unit;
  }

  /**
   * Null if the call is none of these, or if it has a thunk for an argument, which must be forced
   * out of order.
   */
  @Nullable Expr lower(Call call) {
    if (isPlain(call, "#") && call.arguments().get(0) instanceof Literal) {
      return hash(call);
    }
    if (isPlain(call, ",")) {
      return list(call);
    }
    if (isPlain(call, ".") && call.arguments().get(0) instanceof Literal key) {
      Expr index = forced(key);
      return Ir.with(
          forced(call.arguments().get(1)),
          held -> data.item(held, index, general(call, index, held)));
    }
    return isPlain(call, "head") ? head(call) : null;
  }

  private Expr hash(Call outermost) {
    List<Call> chain = new ArrayList<>();
    List<Expr> operands = new ArrayList<>();
    Ast rest = outermost;
    while (chain.size() < LONGEST_HASH
        && rest instanceof Call call
        && isPlain(call, "#")
        && call.arguments().get(0) instanceof Literal) {
      chain.add(call);
      operands.add(forced(call.arguments().get(0)));
      operands.add(unit.continuedLine(call.span(), forced(call.arguments().get(1))));
      rest = call.arguments().get(2);
    }
    operands.add(forced(rest));
    List<Expr> steps = new ArrayList<>();
    List<Expr> held = Ir.kept(operands, steps);
    Expr base = held.get(held.size() - 1);
    // The innermost call comes first, and so its key is the oldest.
    List<Expr> keys = new ArrayList<>();
    List<Expr> values = new ArrayList<>();
    Expr general = base;
    for (int i = chain.size() - 1; i >= 0; i--) {
      keys.add(held.get(2 * i));
      values.add(held.get(2 * i + 1));
      general = general(chain.get(i), held.get(2 * i), held.get(2 * i + 1), general);
    }
    steps.add(
        isNamed(rest, "{}")
            ? data.hash(keys, values, general)
            : data.with(base, keys, values, general));
    return new Expr.Block(steps);
  }

  /** A chain that ends in another list than the empty one stays a chain of cells. */
  private Expr list(Call outermost) {
    List<Call> chain = new ArrayList<>();
    List<Expr> items = new ArrayList<>();
    Ast rest = outermost;
    while (rest instanceof Call call && isPlain(call, ",")) {
      chain.add(call);
      items.add(unit.continuedLine(call.span(), forced(call.arguments().get(0))));
      rest = call.arguments().get(1);
    }
    if (items.size() > 1 && (isNamed(rest, "[]") || isNamed(rest, "$"))) {
      return data.list(items, outermost.span());
    }
    Expr list = forced(rest);
    for (int i = chain.size() - 1; i >= 0; i--) {
      list = general(chain.get(i), items.get(i), list);
    }
    return list;
  }

  /** {@code head tail tail x} is the item at index 2. */
  private Expr head(Call head) {
    List<Call> chain = new ArrayList<>(List.of(head));
    Ast list = head.arguments().get(0);
    while (list instanceof Call call && isPlain(call, "tail")) {
      chain.add(call);
      list = call.arguments().get(0);
    }
    Expr operand = forced(list);
    for (int i = chain.size() - 1; i > 0; i--) {
      operand = unit.continuedLine(chain.get(i).span(), operand);
    }
    return Ir.with(
        operand,
        held -> {
          Expr general = held;
          for (int i = chain.size() - 1; i >= 0; i--) {
            general = general(chain.get(i), general);
          }
          return data.item(held, new Expr.Const(chain.size() - 1.0), general);
        });
  }

  /** Whether the call is of this built-in, and none of its arguments can be a thunk. */
  private boolean isPlain(Call call, String builtin) {
    if (call.name() == null || !lowering.isBuiltin(call.name(), builtin)) {
      return false;
    }
    for (Ast argument : call.arguments()) {
      if (lowering.mayBeThunk(argument)) {
        return false;
      }
    }
    return true;
  }

  private boolean isNamed(Ast entity, String builtin) {
    return entity instanceof Identifier it && lowering.isBuiltin(it.name(), builtin);
  }

  private Expr forced(Ast entity) {
    return lowering.lower(entity, Lowering.Goal.FORCED);
  }

  private Expr general(Call call, Expr... arguments) {
    return unit.library().get(requireNonNull(call.name()).text()).call(call.span(), arguments);
  }
}
