package lang.core.internal.compiler.infer;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import lang.core.internal.compiler.flat.ClassLayout;
import lang.core.internal.compiler.flat.Flat;
import lang.core.internal.compiler.flat.FlatNode;
import lang.core.internal.compiler.flat.FlatNode.Jump;
import lang.core.internal.compiler.flat.FlatNode.Landing;
import lang.core.internal.compiler.flat.FlatNode.Load;
import lang.core.internal.compiler.flat.FlatNode.Local;
import lang.core.internal.compiler.flat.FlatNode.Region;
import lang.core.internal.compiler.flat.FlatNode.Repeat;
import lang.core.internal.compiler.flat.FlatNode.Sequence;
import lang.core.internal.compiler.flat.FlatNode.TryCatch;
import lang.core.internal.compiler.flat.Instruction;
import lang.core.internal.compiler.flat.JvmType;
import lang.core.internal.ir.Children;
import lang.core.internal.runtime.Intrinsics;
import lang.core.ir.Expr;
import lang.core.ir.Expr.Assign;
import lang.core.ir.Expr.Block;
import lang.core.ir.Expr.Call;
import lang.core.ir.Expr.Const;
import lang.core.ir.Expr.Exit;
import lang.core.ir.Expr.Get;
import lang.core.ir.Expr.GetField;
import lang.core.ir.Expr.If;
import lang.core.ir.Expr.Invoke;
import lang.core.ir.Expr.Is;
import lang.core.ir.Expr.Labeled;
import lang.core.ir.Expr.Lambda;
import lang.core.ir.Expr.Let;
import lang.core.ir.Expr.Loop;
import lang.core.ir.Expr.New;
import lang.core.ir.Expr.SetField;
import lang.core.ir.Expr.Step;
import lang.core.ir.Expr.Try;
import lang.core.ir.Ir;
import lang.core.ir.Label;
import lang.core.ir.Operation;
import lang.core.ir.Shape;
import lang.core.ir.Var;
import lang.core.value.Nil;

/** Translates the body of one specialization from the IR to nodes, under the kinds known so far. */
final class BodyTranslator {
  /** What becomes of an expression's value. */
  private enum Use {
    DROPPED,
    VALUE,
    RESULT
  }

  private record OpenLabel(Landing landing, Use use, TypeVariable typeVariable) {}

  private static final Operation CAUGHT = Operation.of(Intrinsics.class, "caught");

  private final Specializer specializer;
  private final Specialization specialization;
  private final Variables variables;
  private final CallTranslator calls;
  private final SlotTranslator slots;
  private final Webs webs;
  private final Map<Label, OpenLabel> labels = new HashMap<>();

  /**
   * How many bodies of a {@link Try} are open. A call in one must come back, so it is no tail call.
   */
  private int tryDepth;

  BodyTranslator(Specializer specializer, Specialization specialization) {
    this.specializer = specializer;
    this.specialization = specialization;
    this.variables = new Variables(specializer, specialization);
    this.calls = new CallTranslator(specializer, specialization);
    this.webs = specializer.captures.websOf(specialization.function, specializer.budget);
    this.slots = new SlotTranslator(specializer);
  }

  void translate() {
    List<FlatNode> steps = variables.bindParameters();
    Inferred body =
        translate(
            specialization.function.lambda.body(),
            specialization.function.parent == null ? Use.VALUE : Use.RESULT);
    ValueKind result =
        specialization.result.widen(
            body.kind() == ValueKind.VOID ? ValueKind.ANY : body.kind(), specialization);
    steps.add(specializer.convert(body, result));
    specialization.routine.body = Flat.sequence(steps);
    specialization.routine.result = result.type;
  }

  private Inferred translate(Expr expr, Use use) {
    Inferred result = byKind(expr, use);
    return specializer.origins.isEmpty()
        ? result
        : new Inferred(specializer.origins.translated(expr, result.node()), result.kind());
  }

  private Inferred byKind(Expr expr, Use use) {
    if (expr instanceof Const constant) {
      FlatNode node = Flat.constant(constant.value());
      return constant.value() == Nil.NIL ? new Inferred(node, ValueKind.NIL) : Inferred.of(node);
    }
    if (expr instanceof Get get) {
      return variables.read(webs.at(get, get.variable()));
    }
    if (expr instanceof Block block) {
      return block(block.steps(), use);
    }
    if (expr instanceof If branch) {
      return branch(branch, use);
    }
    if (expr instanceof Loop loop) {
      return Inferred.of(new Repeat(dropped(loop.body()).node()));
    }
    if (expr instanceof Labeled labeled) {
      return labeled(labeled, use);
    }
    if (expr instanceof Exit exit) {
      return exit(exit);
    }
    if (expr instanceof Try attempt) {
      return attempt(attempt, use);
    }
    if (expr instanceof Step) {
      return Inferred.of(Flat.SKIP);
    }
    if (expr instanceof Lambda lambda) {
      return variables.closure(specializer.captures.planOf(lambda));
    }
    if (expr instanceof Expr.IsSet test) {
      return variables.isSet(test.variable());
    }
    List<Expr> parts = expr instanceof Invoke invoke ? packed(invoke) : Children.of(expr);
    boolean usesSlots =
        expr instanceof Expr.GetSlot
            || expr instanceof Expr.SetSlot
            || expr instanceof Expr.CopyWith;
    List<Inferred> operands = new ArrayList<>();
    for (Expr child : usesSlots ? parts.subList(0, parts.size() - 1) : parts) {
      Inferred operand = value(child);
      operands.add(operand);
      if (operand.isDead()) {
        return Inferred.of(Flat.sequence(operands.stream().map(Inferred::node).toList()));
      }
    }
    if (usesSlots) {
      Expr otherwise = parts.get(parts.size() - 1);
      return slots.access(
          expr,
          operands,
          () -> expr instanceof Expr.SetSlot ? dropped(otherwise) : value(otherwise));
    }
    return strict(expr, operands, use);
  }

  /** An expression that evaluates all its parts first. */
  private Inferred strict(Expr expr, List<Inferred> operands, Use use) {
    if (expr instanceof Invoke invoke) {
      return calls.invoke(invoke.operation(), operands, invoke.span());
    }
    if (expr instanceof Call call) {
      return calls.call(call, operands, use == Use.RESULT && tryDepth == 0);
    }
    if (expr instanceof Let let) {
      return Inferred.of(declare(let, operands));
    }
    if (expr instanceof Assign assign) {
      return Inferred.of(variables.assign(webs.at(assign, assign.variable()), operands.get(0)));
    }
    if (expr instanceof Is test) {
      return Inferred.of(test(operands.get(0), test.type()));
    }
    if (expr instanceof Expr.Construct construct) {
      return slots.construct(construct, operands);
    }
    if (expr instanceof GetField get) {
      return Inferred.of(Flat.read(field(get.shape(), get.field()), operands.get(0).node()));
    }
    if (expr instanceof SetField set) {
      ClassLayout.Field field = field(set.shape(), set.field());
      return Inferred.of(
          Flat.write(
              field,
              operands.get(0).node(),
              specializer.convert(operands.get(1), ValueKind.of(field.type))));
    }
    return Inferred.of(
        Flat.apply(
            new Instruction.Allocate(specializer.shared.layout(((New) expr).shape())),
            JvmType.REF));
  }

  private FlatNode declare(Let let, List<Inferred> value) {
    Var own = webs.at(let, let.variable());
    List<FlatNode> steps = new ArrayList<>();
    steps.add(value.isEmpty() ? variables.declare(own) : variables.declare(own, value.get(0)));
    for (Var web : webs.of(let.variable())) {
      if (!web.equals(own)) {
        steps.add(variables.declare(web));
      }
    }
    return Flat.sequence(steps);
  }

  private Inferred value(Expr expr) {
    Inferred value = translate(expr, Use.VALUE);
    return value.kind() == ValueKind.VOID
        ? Inferred.of(Flat.convert(value.node(), JvmType.REF))
        : value;
  }

  private Inferred dropped(Expr expr) {
    Inferred value = translate(expr, Use.DROPPED);
    return Inferred.of(
        Flat.isPure(value.node()) ? Flat.SKIP : Flat.convert(value.node(), JvmType.VOID));
  }

  private Inferred part(Expr expr, Use use) {
    return use == Use.DROPPED ? dropped(expr) : translate(expr, use);
  }

  private Inferred block(List<Expr> steps, Use use) {
    List<FlatNode> nodes = new ArrayList<>();
    ValueKind kind = ValueKind.VOID;
    for (int i = 0; i < steps.size() && kind != ValueKind.NEVER; i++) {
      Inferred step = part(steps.get(i), i == steps.size() - 1 ? use : Use.DROPPED);
      if (!(step.node() instanceof Sequence empty && empty.children().isEmpty())
          || (i == steps.size() - 1 && use != Use.DROPPED)) {
        nodes.add(step.node());
      }
      kind = step.kind();
    }
    return new Inferred(Flat.sequence(nodes), kind);
  }

  private Inferred branch(If branch, Use use) {
    Inferred condition = value(branch.condition());
    if (condition.isDead()) {
      return condition;
    }
    if (Flat.valueOf(condition.node()) instanceof Boolean known) {
      return part(known ? branch.then() : branch.otherwise(), use);
    }
    Inferred then = part(branch.then(), use);
    Inferred otherwise = part(branch.otherwise(), use);
    return specializer.branch(specializer.convert(condition, ValueKind.BOOL), then, otherwise);
  }

  private Inferred attempt(Try attempt, Use use) {
    tryDepth++;
    Inferred body = part(attempt.body(), use);
    tryDepth--;
    Local caught = new Local(JvmType.REF);
    FlatNode naming =
        variables.declare(attempt.error(), Inferred.of(Flat.call(CAUGHT, new Load(caught))));
    Inferred handler = part(attempt.handler(), use);
    ValueKind kind = body.kind().join(handler.kind());
    return new Inferred(
        new TryCatch(
            specializer.convert(body, kind),
            caught,
            Flat.sequence(naming, specializer.convert(handler, kind)),
            kind.type),
        kind);
  }

  private Inferred labeled(Labeled labeled, Use use) {
    TypeVariable typeVariable =
        specialization.typeVariables.computeIfAbsent(
            labeled.label(),
            label ->
                new TypeVariable(
                    use == Use.DROPPED ? ValueKind.VOID : ValueKind.NEVER, use == Use.DROPPED));
    OpenLabel label = new OpenLabel(new Landing(), use, typeVariable);
    labels.put(labeled.label(), label);
    FlatNode body = arriving(labeled.body(), label);
    ValueKind kind = typeVariable.read(specialization);
    return new Inferred(new Region(label.landing(), body, kind.type), kind);
  }

  private Inferred exit(Exit exit) {
    OpenLabel label = requireNonNull(labels.get(exit.label()));
    FlatNode value = arriving(exit.value(), label);
    return Inferred.of(value.type() == JvmType.NEVER ? value : new Jump(label.landing(), value));
  }

  private FlatNode arriving(Expr expr, OpenLabel label) {
    Inferred value = part(expr, label.use());
    return value.isDead()
        ? value.node()
        : specializer.convert(value, label.typeVariable().widen(value.kind(), specialization));
  }

  private FlatNode test(Inferred value, Class<?> type) {
    Class<?> known = value.javaClass();
    return known == Object.class
        ? Flat.apply(new Instruction.InstanceOf(type), JvmType.BOOL, value.node())
        : Flat.after(value.node(), Flat.constant(type.isAssignableFrom(known)));
  }

  /** The arguments, with those of a variadic parameter gathered in an array. */
  private static List<Expr> packed(Invoke invoke) {
    if (!invoke.operation().isVariadic()) {
      return invoke.arguments();
    }
    int fixed = invoke.operation().arity();
    List<Expr> arguments = new ArrayList<>(invoke.arguments().subList(0, fixed));
    arguments.add(
        Ir.array(invoke.arguments().subList(fixed, invoke.arguments().size()), invoke.span()));
    return arguments;
  }

  private ClassLayout.Field field(Shape shape, int index) {
    return specializer.shared.layout(shape).fields.get(index);
  }
}
