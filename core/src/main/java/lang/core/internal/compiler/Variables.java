package lang.core.internal.compiler;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import lang.core.internal.compiler.Node.Load;
import lang.core.internal.compiler.Node.Local;
import lang.core.internal.compiler.Node.Store;
import lang.core.ir.Operation;
import lang.core.ir.Type;
import lang.core.ir.Var;
import lang.core.runtime.Cell;

/**
 * Reads and writes variables for one version. A variable lives in a JVM local, in a field of the
 * closure, in a cell that one of those points to, in a static field, or in a REPL session's cell.
 */
final class Variables {
  private static final Operation CELL_GET = Operation.of(Cell.class, "get");
  private static final Operation CELL_SET = Operation.of(Cell.class, "set");

  private final Specializer specializer;
  private final SharedVariables shared;
  private final Version version;
  private final FunctionPlan function;
  private final Local closure = new Local(Type.REF);

  /** For each variable of this function, its local: the value, or the cell that holds it. */
  private final Map<Var, Typed> locals = new HashMap<>();

  Variables(Specializer specializer, Version version) {
    this.specializer = specializer;
    this.shared = specializer.shared;
    this.version = version;
    this.function = version.function;
  }

  /** Gives the routine its parameters, and yields the steps that make variables of them. */
  List<Node> bindParameters() {
    List<Local> parameters = new ArrayList<>();
    List<Node> steps = new ArrayList<>();
    if (function.needsClosure()) {
      parameters.add(closure);
    }
    if (function.isWide()) {
      parameters.add(new Local(Type.REF));
    }
    for (int i = 0; i < version.parameters.size(); i++) {
      Var variable = function.lambda.parameters().get(i);
      Kind kind = version.parameters.get(i);
      if (function.isWide()) {
        steps.add(
            declare(
                variable,
                Typed.of(Nodes.item(new Load(parameters.get(parameters.size() - 1)), i))));
        continue;
      }
      Local parameter = new Local(kind.type);
      parameters.add(parameter);
      if (usage(variable).assigned) {
        steps.add(declare(variable, new Typed(new Load(parameter), kind)));
      } else {
        locals.put(variable, new Typed(new Load(parameter), kind));
      }
    }
    version.routine.parameters = parameters;
    return steps;
  }

  Typed read(Var variable) {
    if (variable == function.lambda.self()) {
      return new Typed(
          usage(variable).isStatic() ? readStatic(variable).node() : self(), function.kind);
    }
    if (variable.cell() != null) {
      return Typed.of(
          Nodes.convert(Nodes.call(CELL_GET, Nodes.constant(variable.cell())), variable.type()));
    }
    if (usage(variable).isStatic()) {
      return readStatic(variable);
    }
    Typed held = held(variable);
    if (!usage(variable).needsCell()) {
      return held;
    }
    Kind kind = shared.fact(variable).read(version);
    return unlessUnset(Nodes.read(shared.cellField(kind), held.node()), kind);
  }

  /** Declares a variable that has no value yet. */
  Node declare(Var variable) {
    if (variable.cell() != null || usage(variable).isStatic()) {
      return Nodes.SKIP;
    }
    Kind kind = fact(variable).read(version);
    if (usage(variable).needsCell()) {
      return newCell(variable, kind);
    }
    return newLocal(variable, kind == Kind.NEVER ? Nodes.SKIP : Nodes.zero(kind.type), kind);
  }

  Node declare(Var variable, Typed value) {
    if (variable.cell() != null || usage(variable).isStatic()) {
      return assign(variable, value);
    }
    if (!usage(variable).assigned) {
      Kind kind = variable.type() == Type.REF ? value.kind() : Kind.of(variable.type());
      return newLocal(variable, specializer.convert(value, kind), kind);
    }
    Kind kind = fact(variable).widen(value.kind(), version);
    return usage(variable).needsCell()
        ? Nodes.sequence(newCell(variable, kind), assign(variable, value))
        : newLocal(variable, specializer.convert(value, kind), kind);
  }

  Node assign(Var variable, Typed value) {
    if (variable.cell() != null) {
      return Nodes.call(
          CELL_SET, Nodes.constant(variable.cell()), specializer.convert(value, Kind.ANY));
    }
    Kind kind = fact(variable).widen(value.kind(), version);
    Node converted = specializer.convert(value, kind);
    if (usage(variable).isStatic()) {
      return Nodes.write(shared.staticField(variable, kind), converted);
    }
    if (usage(variable).needsCell()) {
      return Nodes.write(shared.cellField(kind), held(variable).node(), converted);
    }
    // A wider kind has made this translation stale, but it goes on to find more in the same round.
    return requireNonNull(locals.get(variable)).node() instanceof Load load
            && requireNonNull(locals.get(variable)).kind() == kind
        ? new Store(load.local(), converted)
        : newLocal(variable, converted, kind);
  }

  /** Makes a closure, and copies into it what it captures. */
  Typed closure(FunctionPlan made) {
    version.closures.add(made);
    Node allocation = Nodes.apply(new Instruction.Allocate(made.layout), Type.REF);
    if (made.captured.isEmpty()) {
      return new Typed(allocation, made.kind);
    }
    Local object = new Local(Type.REF);
    List<Node> steps = new ArrayList<>(List.of(new Store(object, allocation)));
    made.captured.forEach(
        (variable, field) -> {
          Typed value = variable == function.lambda.self() ? read(variable) : held(variable);
          Kind kind =
              usage(variable).needsCell()
                  ? Kind.ANY
                  : shared.fact(variable).widen(value.kind(), version);
          field.type = kind.type;
          if (!value.isDead()) {
            steps.add(Nodes.write(field, new Load(object), specializer.convert(value, kind)));
          }
        });
    steps.add(new Load(object));
    return new Typed(Nodes.sequence(steps), made.kind);
  }

  /** What the local or the closure's field holds: the variable's value, or its cell. */
  private Typed held(Var variable) {
    Typed local = locals.get(variable);
    if (local != null) {
      return local;
    }
    Kind kind = usage(variable).needsCell() ? Kind.ANY : shared.fact(variable).read(version);
    ClassLayout.Field field = requireNonNull(function.captured.get(variable), variable.name());
    field.type = kind.type;
    return unlessUnset(Nodes.read(field, self()), kind);
  }

  private Typed readStatic(Var variable) {
    Kind kind = shared.fact(variable).read(version);
    return unlessUnset(Nodes.read(shared.staticField(variable, kind)), kind);
  }

  private Node newCell(Var variable, Kind kind) {
    return newLocal(
        variable,
        Nodes.apply(new Instruction.Allocate(shared.cellField(kind).layout), Type.REF),
        Kind.ANY);
  }

  private Node newLocal(Var variable, Node value, Kind kind) {
    Local local = new Local(kind.type);
    locals.put(variable, unlessUnset(new Load(local), kind));
    return kind == Kind.NEVER ? value : new Store(local, value);
  }

  private Node self() {
    return function.needsClosure() ? new Load(closure) : Nodes.zero(Type.REF);
  }

  private Fact fact(Var variable) {
    Captures.Usage usage = usage(variable);
    return usage.isStatic() || usage.needsCell()
        ? shared.fact(variable)
        : version.facts.computeIfAbsent(variable, local -> specializer.fact(variable.type()));
  }

  private Captures.Usage usage(Var variable) {
    return specializer.captures.usageOf(variable);
  }

  /** A variable that nothing assigns cannot be read. */
  private static Typed unlessUnset(Node read, Kind kind) {
    return new Typed(kind == Kind.NEVER ? Nodes.UNREACHABLE : read, kind);
  }
}
