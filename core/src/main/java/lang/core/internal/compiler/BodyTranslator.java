package lang.core.internal.compiler;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import lang.core.internal.compiler.Node.Branch;
import lang.core.internal.compiler.Node.Jump;
import lang.core.internal.compiler.Node.Landing;
import lang.core.internal.compiler.Node.Region;
import lang.core.internal.compiler.Node.Repeat;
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
import lang.core.ir.Ir;
import lang.core.ir.Label;
import lang.core.ir.Shape;
import lang.core.ir.Type;

/** Translates the body of one version from the IR to nodes, under the facts known so far. */
final class BodyTranslator {
  /** What becomes of an expression's value. */
  private enum Use {
    DROPPED,
    VALUE,
    RESULT
  }

  private record OpenLabel(Landing landing, Use use, Fact fact) {}

  private final Specializer specializer;
  private final Version version;
  private final Variables variables;
  private final Calls calls;
  private final Map<Label, OpenLabel> labels = new HashMap<>();

  BodyTranslator(Specializer specializer, Version version) {
    this.specializer = specializer;
    this.version = version;
    this.variables = new Variables(specializer, version);
    this.calls = new Calls(specializer, version);
  }

  void translate() {
    List<Node> steps = variables.bindParameters();
    Typed body =
        translate(
            version.function.lambda.body(),
            version.function.parent == null ? Use.VALUE : Use.RESULT);
    Kind result = version.result.widen(body.kind() == Kind.VOID ? Kind.ANY : body.kind(), version);
    steps.add(specializer.convert(body, result));
    version.routine.body = Nodes.sequence(steps);
    version.routine.result = result.type;
  }

  private Typed translate(Expr expr, Use use) {
    specializer.spend();
    if (expr instanceof Const constant) {
      return Typed.of(Nodes.constant(constant.value()));
    }
    if (expr instanceof Get get) {
      return variables.read(get.variable());
    }
    if (expr instanceof Block block) {
      return block(block.steps(), use);
    }
    if (expr instanceof If branch) {
      return branch(branch, use);
    }
    if (expr instanceof Loop loop) {
      return Typed.of(new Repeat(dropped(loop.body()).node()));
    }
    if (expr instanceof Labeled labeled) {
      return labeled(labeled, use);
    }
    if (expr instanceof Exit exit) {
      return exit(exit);
    }
    if (expr instanceof Lambda lambda) {
      return variables.closure(specializer.captures.planOf(lambda));
    }
    List<Typed> operands = new ArrayList<>();
    for (Expr child : expr instanceof Invoke invoke ? packed(invoke) : Children.of(expr)) {
      Typed operand = value(child);
      operands.add(operand);
      if (operand.isDead()) {
        return Typed.of(Nodes.sequence(operands.stream().map(Typed::node).toList()));
      }
    }
    return strict(expr, operands, use);
  }

  /** An expression that evaluates all its parts first. */
  private Typed strict(Expr expr, List<Typed> operands, Use use) {
    if (expr instanceof Invoke invoke) {
      return calls.invoke(invoke.operation(), operands, invoke.span());
    }
    if (expr instanceof Call call) {
      return calls.call(call, operands, use == Use.RESULT);
    }
    if (expr instanceof Let let) {
      return Typed.of(
          operands.isEmpty()
              ? variables.declare(let.variable())
              : variables.declare(let.variable(), operands.get(0)));
    }
    if (expr instanceof Assign assign) {
      return Typed.of(variables.assign(assign.variable(), operands.get(0)));
    }
    if (expr instanceof Is test) {
      return Typed.of(test(operands.get(0), test.type()));
    }
    if (expr instanceof GetField get) {
      return Typed.of(Nodes.read(field(get.shape(), get.field()), operands.get(0).node()));
    }
    if (expr instanceof SetField set) {
      ClassLayout.Field field = field(set.shape(), set.field());
      return Typed.of(
          Nodes.write(
              field,
              operands.get(0).node(),
              specializer.convert(operands.get(1), Kind.of(field.type))));
    }
    return Typed.of(
        Nodes.apply(new Instruction.Allocate(((New) expr).shape().generated().layout), Type.REF));
  }

  private Typed value(Expr expr) {
    Typed value = translate(expr, Use.VALUE);
    return value.kind() == Kind.VOID ? Typed.of(Nodes.convert(value.node(), Type.REF)) : value;
  }

  private Typed dropped(Expr expr) {
    Typed value = translate(expr, Use.DROPPED);
    return Typed.of(
        Nodes.isPure(value.node())
            ? Nodes.SKIP
            : Nodes.convert(value.node(), value.isDead() ? Type.NEVER : Type.VOID));
  }

  private Typed part(Expr expr, Use use) {
    return use == Use.DROPPED ? dropped(expr) : translate(expr, use);
  }

  private Typed block(List<Expr> steps, Use use) {
    List<Node> nodes = new ArrayList<>();
    Kind kind = Kind.VOID;
    for (int i = 0; i < steps.size() && kind != Kind.NEVER; i++) {
      Typed step = part(steps.get(i), i == steps.size() - 1 ? use : Use.DROPPED);
      nodes.add(step.node());
      kind = step.kind();
    }
    return new Typed(Nodes.sequence(nodes), kind);
  }

  private Typed branch(If branch, Use use) {
    Typed condition = value(branch.condition());
    if (condition.isDead()) {
      return condition;
    }
    if (Nodes.valueOf(condition.node()) instanceof Boolean known) {
      return part(known ? branch.then() : branch.otherwise(), use);
    }
    Typed then = part(branch.then(), use);
    Typed otherwise = part(branch.otherwise(), use);
    Kind kind = then.kind().join(otherwise.kind());
    return new Typed(
        new Branch(
            specializer.convert(condition, Kind.BOOL),
            specializer.convert(then, kind),
            specializer.convert(otherwise, kind),
            kind.type),
        kind);
  }

  private Typed labeled(Labeled labeled, Use use) {
    Fact fact =
        version.facts.computeIfAbsent(labeled.label(), label -> new Fact(Kind.NEVER, false));
    OpenLabel label = new OpenLabel(new Landing(), use, fact);
    labels.put(labeled.label(), label);
    Node body = arriving(labeled.body(), label);
    Kind kind = fact.read(version);
    return new Typed(new Region(label.landing(), body, kind.type), kind);
  }

  private Typed exit(Exit exit) {
    OpenLabel label = requireNonNull(labels.get(exit.label()));
    Node value = arriving(exit.value(), label);
    return Typed.of(value.type() == Type.NEVER ? value : new Jump(label.landing(), value));
  }

  private Node arriving(Expr expr, OpenLabel label) {
    Typed value = part(expr, label.use());
    return value.isDead()
        ? value.node()
        : specializer.convert(value, label.fact().widen(value.kind(), version));
  }

  private Node test(Typed value, Class<?> type) {
    FunctionPlan function = value.kind().function;
    Class<?> known =
        function != null ? function.lambda.kind() : Descriptors.boxOf(value.kind().type);
    return known == Object.class
        ? Nodes.apply(new Instruction.InstanceOf(type), Type.BOOL, value.node())
        : Nodes.after(value.node(), Nodes.constant(type.isAssignableFrom(known)));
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

  private static ClassLayout.Field field(Shape shape, int index) {
    return shape.generated().layout.fields.get(index);
  }
}
