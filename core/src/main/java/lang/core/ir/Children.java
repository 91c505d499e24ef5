package lang.core.ir;

import java.util.ArrayList;
import java.util.List;
import lang.core.internal.Internal;
import lang.core.ir.Expr.Assign;
import lang.core.ir.Expr.Block;
import lang.core.ir.Expr.Call;
import lang.core.ir.Expr.Exit;
import lang.core.ir.Expr.GetField;
import lang.core.ir.Expr.If;
import lang.core.ir.Expr.Invoke;
import lang.core.ir.Expr.Is;
import lang.core.ir.Expr.Labeled;
import lang.core.ir.Expr.Lambda;
import lang.core.ir.Expr.Let;
import lang.core.ir.Expr.Loop;
import lang.core.ir.Expr.SetField;

/** The direct parts of each expression, in the order of evaluation. */
@Internal
public final class Children {
  private Children() {}

  public static List<Expr> of(Expr expr) {
    if (expr instanceof Invoke invoke) {
      return invoke.arguments();
    }
    if (expr instanceof Block block) {
      return block.steps();
    }
    if (expr instanceof Let let) {
      return let.value() == null ? List.of() : List.of(let.value());
    }
    if (expr instanceof Assign assign) {
      return List.of(assign.value());
    }
    if (expr instanceof If branch) {
      return List.of(branch.condition(), branch.then(), branch.otherwise());
    }
    if (expr instanceof Loop loop) {
      return List.of(loop.body());
    }
    if (expr instanceof Labeled labeled) {
      return List.of(labeled.body());
    }
    if (expr instanceof Exit exit) {
      return List.of(exit.value());
    }
    if (expr instanceof Lambda lambda) {
      return List.of(lambda.body());
    }
    if (expr instanceof Is test) {
      return List.of(test.value());
    }
    if (expr instanceof GetField get) {
      return List.of(get.record());
    }
    if (expr instanceof SetField set) {
      return List.of(set.record(), set.value());
    }
    List<Expr> parts = new ArrayList<>();
    if (expr instanceof Call call) {
      parts.add(call.callee());
      parts.addAll(call.arguments());
    }
    return parts;
  }
}
