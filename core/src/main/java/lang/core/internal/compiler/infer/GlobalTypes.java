package lang.core.internal.compiler.infer;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import lang.core.internal.runtime.Assumption;
import lang.core.internal.runtime.FunctionIr;
import lang.core.ir.Expr;
import lang.core.ir.Operation;
import lang.core.ir.Program;
import lang.core.ir.Type;
import lang.core.ir.Var;
import lang.core.runtime.Cell;

/**
 * What the variables of a session hold as an entry begins. Code that can run only during this entry
 * may count on that, and on what the entry itself assigns. So it calls the functions of earlier
 * entries directly, in specializations of its own, while all that outlives it still sees a
 * redefinition.
 */
final class GlobalTypes {
  /** The most expressions of earlier entries that one entry compiles again. */
  private static final int MOST_ADOPTED = 5000;

  private static final Operation IS_SET = Operation.of(Cell.class, "isSet");

  final List<Assumption> assumptions = new ArrayList<>();
  private final Captures captures;
  private final Object session;
  private final Map<Cell, TypeVariable> typeVariables = new HashMap<>();
  private final Set<Cell> surelySet = new HashSet<>();
  private final int ownSize;

  GlobalTypes(Captures captures, Object session) {
    this.captures = captures;
    this.session = session;
    this.ownSize = captures.size;
  }

  TypeVariable typeVariable(Var variable, Cell cell) {
    TypeVariable typeVariable = typeVariables.get(cell);
    if (typeVariable == null) {
      boolean isNew =
          captures.usageOf(variable).isDeclaredHere() && captures.usageOf(variable).isGivenValue;
      ValueKind kind =
          cell.isAssignedByFunctions
              ? ValueKind.ANY
              : isNew ? ValueKind.NEVER : present(variable, cell);
      if (kind != ValueKind.ANY && !isNew) {
        assumptions.add(new Assumption(cell, cell.valueClass()));
      }
      typeVariable = new TypeVariable(kind, kind == ValueKind.ANY);
      typeVariables.put(cell, typeVariable);
    }
    return typeVariable;
  }

  /** Whether this asks if a cell is set that holds a function, which it then may count on. */
  boolean isSurelyTrue(Expr.Invoke test) {
    if (test.arguments().size() == 1
        && test.arguments().get(0) instanceof Expr.Const constant
        && constant.value() instanceof Cell cell
        && test.operation().general().equals(IS_SET.general())
        && !cell.isAssignedByFunctions) {
      Class<?> type = cell.valueClass();
      if (type != null && FunctionIr.of(type) != null) {
        if (surelySet.add(cell)) {
          assumptions.add(new Assumption(cell, type));
        }
        return true;
      }
    }
    return false;
  }

  FunctionIr originOf(FunctionPlan function, Program program) {
    return new FunctionIr(function.lambda, program.tailCalls(), program.callable(), session);
  }

  private ValueKind present(Var variable, Cell cell) {
    Class<?> type = cell.valueClass();
    if (type == null) {
      return captures.usageOf(variable).isGivenValue ? ValueKind.NEVER : ValueKind.ANY;
    }
    FunctionIr origin = FunctionIr.of(type);
    if (origin != null && origin.session() == session && captures.size - ownSize < MOST_ADOPTED) {
      return captures.adopt(origin.lambda()).kind;
    }
    return ValueKind.of(
        type == Long.class
            ? Type.LONG
            : type == Double.class ? Type.DOUBLE : type == Boolean.class ? Type.BOOL : Type.REF);
  }
}
