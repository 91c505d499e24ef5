package lang.core.internal.compiler.infer;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import lang.core.internal.compiler.flat.ClassLayout;
import lang.core.internal.compiler.flat.Flat;
import lang.core.internal.compiler.flat.FlatNode;
import lang.core.internal.compiler.flat.FlatNode.Load;
import lang.core.internal.compiler.flat.FlatNode.Local;
import lang.core.internal.compiler.flat.FlatNode.Store;
import lang.core.internal.compiler.flat.Instruction;
import lang.core.internal.compiler.flat.JvmType;
import lang.core.ir.Operation;
import lang.core.ir.Type;
import lang.core.ir.Var;
import lang.core.runtime.Cell;

/**
 * Reads and writes variables for one specialization. A variable lives in a JVM local, in a field of
 * the closure, in a cell that one of those points to, in a static field, or in a REPL session's
 * cell.
 */
final class Variables {
  private static final Operation CELL_GET = Operation.of(Cell.class, "get");
  private static final Operation CELL_IS_SET = Operation.of(Cell.class, "isSet");
  private static final Operation CELL_SET = Operation.of(Cell.class, "set");

  private static final Operation CELL_GET_LONG = Operation.of(Cell.class, "getLong");
  private static final Operation CELL_SET_LONG = Operation.of(Cell.class, "setLong");

  private final Specializer specializer;
  private final SharedVariables shared;
  private final Specialization specialization;
  private final FunctionPlan function;
  private final Local closure = new Local(JvmType.REF);

  /** The local that holds a reassigned variable, for each type that it has been found to need. */
  private final Map<Var, Map<JvmType, Local>> reassigned = new HashMap<>();

  /** For each other variable of this function, its local: the value, or the cell that holds it. */
  private final Map<Var, Inferred> locals = new HashMap<>();

  /** The local copy of each global that has one. */
  private final Map<Var, Inferred> cached = new HashMap<>();

  private final Set<Local> unchanging = new HashSet<>();

  Variables(Specializer specializer, Specialization specialization) {
    this.specializer = specializer;
    this.shared = specializer.shared;
    this.specialization = specialization;
    this.function = specialization.function;
  }

  /** Gives the routine its parameters, and yields the steps that make variables of them. */
  List<FlatNode> bindParameters() {
    List<Local> parameters = new ArrayList<>();
    List<FlatNode> steps = new ArrayList<>();
    if (function.needsClosure()) {
      parameters.add(closure);
    }
    if (function.isWide) {
      parameters.add(new Local(JvmType.REF));
    }
    for (int i = 0; i < specialization.parameters.size(); i++) {
      Var variable = function.lambda.parameters().get(i);
      ValueKind kind = specialization.parameters.get(i);
      if (function.isWide) {
        steps.add(
            declare(
                variable,
                Inferred.of(Flat.item(new Load(parameters.get(parameters.size() - 1)), i))));
        continue;
      }
      Local parameter = new Local(kind.type);
      parameters.add(parameter);
      if (usage(variable).assigned) {
        steps.add(declare(variable, new Inferred(new Load(parameter), kind)));
      } else {
        locals.put(variable, new Inferred(new Load(parameter), kind));
        unchanging.add(parameter);
      }
    }
    specialization.routine.parameters = parameters;
    if (function == specializer.captures.main && specialization.isSpeculative) {
      cacheGlobals(steps);
    }
    return steps;
  }

  /**
   * Caches in locals the globals that a REPL entry's loops use. Stores write through to the cell,
   * so that it is current after an error.
   */
  private void cacheGlobals(List<FlatNode> steps) {
    for (Var global : specializer.captures.globalsInLoops) {
      if (specializer.globals.isOwnedByEntry(global)) {
        Inferred value = read(global);
        cached.put(
            global,
            Flat.valueOf(value.node()) != null
                ? value
                : new Inferred(Flat.kept(value.node(), steps), value.kind()));
      }
    }
  }

  Inferred read(Var variable) {
    if (Objects.equals(variable, function.lambda.self())) {
      return new Inferred(
          usage(variable).isStatic() ? readStatic(variable).node() : self(), function.kind);
    }
    if (variable.cell() != null) {
      return cached.containsKey(variable)
          ? cached.get(variable)
          : readPersistent(variable, variable.cell());
    }
    if (usage(variable).isStatic()) {
      return readStatic(variable);
    }
    if (usage(variable).isReassignedLocal()) {
      ValueKind kind = typeVariable(variable).read(specialization);
      return unlessUnset(new Load(local(variable, kind)), kind);
    }
    Inferred held = held(variable);
    if (!usage(variable).needsCell()) {
      return held;
    }
    ValueKind kind = shared.typeVariable(variable).read(specialization);
    return unlessUnset(Flat.read(shared.cellField(kind), held.node()), kind);
  }

  /** Declares a variable that has no value yet. */
  FlatNode declare(Var variable) {
    if (variable.cell() != null || usage(variable).isStatic()) {
      return Flat.SKIP;
    }
    ValueKind kind = typeVariable(variable).read(specialization);
    if (usage(variable).needsCell()) {
      return newCell(variable, kind);
    }
    if (kind == ValueKind.NEVER) {
      return Flat.SKIP;
    }
    return new Store(local(variable, kind), Flat.zero(kind.type));
  }

  FlatNode declare(Var variable, Inferred value) {
    if (variable.cell() != null
        || usage(variable).isStatic()
        || usage(variable).isReassignedLocal()) {
      return assign(variable, value);
    }
    if (!usage(variable).assigned) {
      ValueKind kind = variable.type() == Type.REF ? value.kind() : ValueKind.of(variable.type());
      if (kind == value.kind() && isUnchanging(value.node())) {
        locals.put(variable, value);
        return Flat.SKIP;
      }
      return newLocal(variable, specializer.convert(value, kind), kind);
    }
    ValueKind kind = typeVariable(variable).widen(value.kind(), specialization);
    return Flat.sequence(newCell(variable, kind), assign(variable, value));
  }

  FlatNode assign(Var variable, Inferred value) {
    if (variable.cell() != null) {
      Inferred copy = cached.get(variable);
      if (copy == null || !(copy.node() instanceof Load load)) {
        return assignPersistent(variable, variable.cell(), value);
      }
      if (isSpeculated(variable)
          && specializer.globals.typeOf(variable).widen(value.kind(), specialization)
              != copy.kind()) {
        // The kind has widened, so this translation is not the last.
        return Flat.SKIP;
      }
      return Flat.sequence(
          new Store(load.local(), specializer.convert(value, copy.kind())),
          assignPersistent(variable, variable.cell(), copy));
    }
    ValueKind kind = typeVariable(variable).widen(value.kind(), specialization);
    FlatNode converted = specializer.convert(value, kind);
    if (usage(variable).isStatic()) {
      return Flat.write(shared.staticField(variable, kind), converted);
    }
    if (usage(variable).needsCell()) {
      return Flat.write(shared.cellField(kind), held(variable).node(), converted);
    }
    return new Store(local(variable, kind), converted);
  }

  /** Makes a closure, and copies into it what it captures. */
  Inferred closure(FunctionPlan made) {
    specialization.closures.add(made);
    FlatNode allocation = Flat.apply(new Instruction.Allocate(made.layout), JvmType.REF);
    if (made.captured.isEmpty()) {
      return new Inferred(allocation, made.kind);
    }
    Local object = new Local(JvmType.REF);
    List<FlatNode> steps = new ArrayList<>(List.of(new Store(object, allocation)));
    made.captured.forEach(
        (variable, field) -> {
          Inferred value =
              Objects.equals(variable, function.lambda.self()) ? read(variable) : held(variable);
          ValueKind kind =
              usage(variable).needsCell()
                  ? ValueKind.ANY
                  : shared.typeVariable(variable).widen(value.kind(), specialization);
          field.type = kind.type;
          if (!value.isDead()) {
            steps.add(Flat.write(field, new Load(object), specializer.convert(value, kind)));
          }
        });
    steps.add(new Load(object));
    return new Inferred(Flat.sequence(steps), made.kind);
  }

  /** What the local or the closure's field holds: the variable's value, or its cell. */
  private Inferred held(Var variable) {
    Inferred local = locals.get(variable);
    if (local != null) {
      return local;
    }
    ValueKind kind =
        usage(variable).needsCell()
            ? ValueKind.ANY
            : shared.typeVariable(variable).read(specialization);
    ClassLayout.Field field = requireNonNull(function.captured.get(variable), variable.name());
    field.type = kind.type;
    return unlessUnset(Flat.read(field, self()), kind);
  }

  Inferred isSet(Var global) {
    return Inferred.of(
        specialization.isSpeculative && specializer.globals.isSurelySet(global)
            ? Flat.constant(true)
            : Flat.call(CELL_IS_SET, Flat.constant(requireNonNull(global.cell()))));
  }

  private Inferred readPersistent(Var variable, Cell cell) {
    ValueKind kind = ValueKind.of(variable.type());
    if (isSpeculated(variable)) {
      kind = specializer.globals.typeOf(variable).read(specialization);
      Object constant = specializer.globals.constant(variable, kind);
      if (constant != null) {
        return new Inferred(Flat.convert(Flat.constant(constant), kind.type), kind);
      }
    }
    return unlessUnset(
        Flat.convert(
            Flat.call(variable.type() == Type.LONG ? CELL_GET_LONG : CELL_GET, Flat.constant(cell)),
            kind.type),
        kind);
  }

  private FlatNode assignPersistent(Var variable, Cell cell, Inferred value) {
    if (isSpeculated(variable)) {
      specializer.globals.typeOf(variable).widen(value.kind(), specialization);
    }
    return variable.type() == Type.LONG
        ? Flat.call(
            CELL_SET_LONG, Flat.constant(cell), specializer.convert(value, ValueKind.of(Type.LONG)))
        : Flat.call(CELL_SET, Flat.constant(cell), specializer.convert(value, ValueKind.ANY));
  }

  private boolean isSpeculated(Var persistent) {
    return specialization.isSpeculative && persistent.type() == Type.REF;
  }

  private Inferred readStatic(Var variable) {
    ValueKind kind = shared.typeVariable(variable).read(specialization);
    return unlessUnset(Flat.read(shared.staticField(variable, kind)), kind);
  }

  private Local local(Var variable, ValueKind kind) {
    return reassigned
        .computeIfAbsent(variable, first -> new EnumMap<>(JvmType.class))
        .computeIfAbsent(kind.type, Local::new);
  }

  private FlatNode newCell(Var variable, ValueKind kind) {
    return newLocal(
        variable,
        Flat.apply(new Instruction.Allocate(shared.cellField(kind).layout), JvmType.REF),
        ValueKind.ANY);
  }

  private FlatNode newLocal(Var variable, FlatNode value, ValueKind kind) {
    Local local = new Local(kind.type);
    unchanging.add(local);
    locals.put(variable, unlessUnset(new Load(local), kind));
    return kind == ValueKind.NEVER ? value : new Store(local, value);
  }

  /**
   * Whether the node is a constant, or a local that keeps its value, so that another name for it
   * needs no copy.
   */
  private boolean isUnchanging(FlatNode node) {
    return Flat.valueOf(node) != null
        || (node instanceof Load load && unchanging.contains(load.local()));
  }

  private FlatNode self() {
    return function.needsClosure() ? new Load(closure) : Flat.zero(JvmType.REF);
  }

  private TypeVariable typeVariable(Var variable) {
    Captures.Usage usage = usage(variable);
    return usage.isStatic() || usage.needsCell()
        ? shared.typeVariable(variable)
        : specialization.typeVariables.computeIfAbsent(
            variable, local -> specializer.typeVariable(variable.type()));
  }

  private Captures.Usage usage(Var variable) {
    return specializer.captures.usageOf(variable);
  }

  /** A variable that nothing assigns cannot be read. */
  private static Inferred unlessUnset(FlatNode read, ValueKind kind) {
    return new Inferred(kind == ValueKind.NEVER ? Flat.UNREACHABLE : read, kind);
  }
}
