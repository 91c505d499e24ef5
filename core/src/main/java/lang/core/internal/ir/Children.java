package lang.core.internal.ir;

import java.util.ArrayList;
import java.util.List;
import lang.core.ir.Expr;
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
import lang.core.ir.Expr.Try;

/** The direct parts of each expression, in the order of evaluation. */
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
    if (expr instanceof Try attempt) {
      return List.of(attempt.body(), attempt.handler());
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
    if (expr instanceof Expr.Construct construct) {
      return construct.values();
    }
    if (expr instanceof Expr.GetSlot get) {
      return List.of(get.object(), get.otherwise());
    }
    if (expr instanceof Expr.SetSlot set) {
      return List.of(set.object(), set.value(), set.otherwise());
    }
    List<Expr> parts = new ArrayList<>();
    if (expr instanceof Expr.CopyWith copy) {
      parts.add(copy.object());
      parts.addAll(copy.values());
      parts.add(copy.otherwise());
    }
    if (expr instanceof Call call) {
      parts.add(call.callee());
      parts.addAll(call.arguments());
    }
    return parts;
  }

  /** The same expression around other parts. */
  public static Expr replaced(Expr expr, List<Expr> parts) {
    if (parts.isEmpty()) {
      return expr;
    }
    Expr first = parts.get(0);
    if (expr instanceof Invoke invoke) {
      return new Invoke(invoke.operation(), parts, invoke.span());
    }
    if (expr instanceof Call call) {
      return new Call(first, parts.subList(1, parts.size()), call.result(), call.span());
    }
    if (expr instanceof Let let) {
      return new Let(let.variable(), first);
    }
    if (expr instanceof Assign assign) {
      return new Assign(assign.variable(), first);
    }
    if (expr instanceof If) {
      return new If(first, parts.get(1), parts.get(2));
    }
    if (expr instanceof Loop) {
      return new Loop(first);
    }
    if (expr instanceof Labeled labeled) {
      return new Labeled(labeled.label(), first);
    }
    if (expr instanceof Exit exit) {
      return new Exit(exit.label(), first);
    }
    if (expr instanceof Lambda it) {
      return new Lambda(
          it.name(), it.parameters(), it.result(), it.self(), first, it.kind(), it.tag());
    }
    if (expr instanceof Try attempt) {
      return new Try(first, attempt.error(), parts.get(1));
    }
    if (expr instanceof Is test) {
      return new Is(first, test.type());
    }
    if (expr instanceof GetField get) {
      return new GetField(first, get.shape(), get.field());
    }
    if (expr instanceof Expr.Construct construct) {
      return new Expr.Construct(construct.base(), construct.keys(), parts);
    }
    if (expr instanceof Expr.GetSlot get) {
      return new Expr.GetSlot(first, get.key(), parts.get(1));
    }
    if (expr instanceof Expr.SetSlot set) {
      return new Expr.SetSlot(first, set.key(), parts.get(1), parts.get(2));
    }
    if (expr instanceof Expr.CopyWith copy) {
      int last = parts.size() - 1;
      return new Expr.CopyWith(first, copy.keys(), parts.subList(1, last), parts.get(last));
    }
    return expr instanceof SetField set
        ? new SetField(first, set.shape(), set.field(), parts.get(1))
        : new Block(parts);
  }
}
