package lang.core.internal.compiler.infer;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import lang.core.internal.compiler.flat.Flat;
import lang.core.internal.compiler.flat.FlatNode;
import lang.core.internal.compiler.flat.Routine;
import lang.core.internal.runtime.ClassImage;
import lang.core.ir.Program;
import lang.core.ir.Type;
import lang.core.ir.Var;

/**
 * Infers types over a whole program, and makes a version of each function for each list of argument
 * kinds that it is called with. So a dynamic {@code fib} becomes a method from {@code long} to
 * {@code long}, and {@code map} calls the function that it is given directly.
 *
 * <p>Inference is optimistic: every fact starts as "no value" and widens until nothing changes. A
 * function gets a general entry only if its closure flows to where its identity is forgotten.
 */
public final class Specializer {
  private static final int MAX_VERSIONS = 8;

  /** How often, on average, an expression may be translated before inference is given up. */
  private static final int PATIENCE = 50;

  final Program program;
  final Captures captures;
  final SharedVariables shared = new SharedVariables(this);
  final boolean optimises;
  private final Queue<Version> agenda = new ArrayDeque<>();
  private final Map<Class<?>, FlatNode> supplied = new HashMap<>();
  private long budget;

  private Specializer(Program program, boolean optimises) {
    this.program = program;
    this.captures = new Captures(program.body());
    this.optimises = optimises;
    this.budget = optimises ? PATIENCE * (captures.size + 1000) : Long.MAX_VALUE;
  }

  /** The routines of the program; the first is its body. */
  public static List<Routine> specialize(Program program, boolean optimises) {
    Specializer specializer = new Specializer(program, optimises);
    Version main = specializer.version(specializer.captures.main, List.of());
    while (!specializer.agenda.isEmpty()) {
      specializer.settle(specializer.agenda.remove());
    }
    return specializer.budget < 0 ? specialize(program, false) : reachableFrom(main);
  }

  /** The version of {@code function} to call with arguments of these kinds. */
  Version version(FunctionPlan function, List<ValueKind> arguments) {
    List<ValueKind> kinds = parameterKinds(function, arguments, optimises && !function.isWide());
    if (!function.versions.containsKey(kinds) && function.versions.size() >= MAX_VERSIONS) {
      kinds = parameterKinds(function, arguments, false);
    }
    Version version = function.versions.get(kinds);
    if (version == null) {
      Inflow result =
          function == captures.main
              ? new Inflow(ValueKind.ANY, true)
              : fact(function.lambda.result());
      version =
          new Version(function, kinds, new Routine(function.lambda.name(), null), result, agenda);
      function.versions.put(kinds, version);
      settle(version);
    }
    return version;
  }

  /** A fact about something of a declared type; only references are worth inferring. */
  Inflow fact(Type declared) {
    return declared == Type.REF && optimises
        ? new Inflow(ValueKind.NEVER, false)
        : new Inflow(ValueKind.of(declared), true);
  }

  /**
   * The value as a {@code target}. A closure that loses its identity here may be called from
   * anywhere.
   */
  FlatNode convert(Inferred value, ValueKind target) {
    FunctionPlan function = value.kind().function;
    if (function != null
        && function != target.function
        && target != ValueKind.VOID
        && function.entries.isEmpty()) {
      addEntry(function, Type.REF);
      if (function.isOnIntegers()) {
        addEntry(function, Type.LONG);
      }
    }
    return Flat.convert(value.node(), target.type);
  }

  /** The run's context or one of its services. */
  FlatNode supplied(Class<?> type) {
    return supplied.computeIfAbsent(type, wanted -> Flat.constant(new ClassImage.Supplied(wanted)));
  }

  void spend() {
    budget--;
  }

  private void addEntry(FunctionPlan function, Type result) {
    Routine entry = new Routine(function.lambda.name(), function.layout);
    entry.result = result;
    function.entries.add(
        new Version(function, List.of(), entry, new Inflow(ValueKind.of(result), true), agenda));
    function.layout.entries.add(entry);
    function.layout.hasInstances = true;
  }

  private void settle(Version version) {
    while (version.stale && budget >= 0) {
      version.stale = false;
      version.callees.clear();
      version.closures.clear();
      if (version.routine.closure != null) {
        new Calls(this, version).entry();
      } else {
        new BodyTranslator(this, version).translate();
      }
    }
  }

  private static List<ValueKind> parameterKinds(
      FunctionPlan function, List<ValueKind> arguments, boolean special) {
    List<ValueKind> kinds = new ArrayList<>();
    for (Var parameter : function.lambda.parameters()) {
      kinds.add(
          special && parameter.type() == Type.REF
              ? arguments.get(kinds.size())
              : ValueKind.of(parameter.type()));
    }
    return kinds;
  }

  private static List<Routine> reachableFrom(Version main) {
    List<Routine> routines = new ArrayList<>();
    Set<Version> seen = new HashSet<>();
    Queue<Version> waiting = new ArrayDeque<>(List.of(main));
    while (!waiting.isEmpty()) {
      Version version = waiting.remove();
      if (seen.add(version)) {
        routines.add(version.routine);
        waiting.addAll(version.callees);
        for (FunctionPlan made : version.closures) {
          waiting.addAll(made.entries);
        }
      }
    }
    return routines;
  }
}
