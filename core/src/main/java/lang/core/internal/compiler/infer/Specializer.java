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
import lang.core.internal.compiler.flat.JvmType;
import lang.core.internal.compiler.flat.Routine;
import lang.core.internal.runtime.Assumption;
import lang.core.internal.runtime.ClassImage;
import lang.core.ir.Program;
import lang.core.ir.Type;
import lang.core.ir.Var;

/**
 * Infers types over a whole program, and makes a version of each function for each list of argument
 * kinds that it is called with. So a dynamic {@code fib} becomes a method from {@code long} to
 * {@code long}, and {@code map} calls the function that it is given directly.
 *
 * <p>Inference is optimistic: every inflow starts as "no value" and widens until nothing changes. A
 * function gets a general entry only if its closure flows to where its identity is forgotten.
 */
public final class Specializer {
  /**
   * How much work inference may do. With no patience, nothing is inferred.
   *
   * @param versions how many special versions any function may have
   * @param expressions what a small function may spend on more versions than that
   * @param patience how often a version is translated before it stops hoping for precise kinds
   * @param parameters a function with more takes them in one array
   */
  public record Budget(int versions, int expressions, int patience, int parameters) {}

  /** The routines of a program, whose body is the first, and what they count on. */
  public record Result(List<Routine> routines, List<Assumption> assumptions) {}

  final SessionValues session;
  final Program program;
  final Captures captures;
  final SharedVariables shared = new SharedVariables(this);
  private final Budget budget;
  private final Setting.Foresight foresight;
  private final Queue<Version> agenda = new ArrayDeque<>();
  private final Map<Class<?>, FlatNode> supplied = new HashMap<>();

  private Specializer(Program program, Budget budget, Setting setting) {
    this.program = program;
    this.budget = budget;
    this.captures = new Captures(program.body(), budget.parameters(), setting.runsOnce());
    this.session = new SessionValues(captures, setting.session());
    this.foresight =
        captures.usesSession && budget.patience() > 0
            ? setting.foresight()
            : Setting.Foresight.NEVER;
  }

  public static Result specialize(Program program, Budget budget, Setting setting) {
    Specializer specializer = new Specializer(program, budget, setting);
    boolean passing = specializer.foresight != Setting.Foresight.NEVER;
    Version main = specializer.version(specializer.captures.main, List.of(), passing);
    while (!specializer.agenda.isEmpty()) {
      specializer.settle(specializer.agenda.remove());
    }
    return new Result(reachableFrom(main), specializer.session.assumptions);
  }

  /** The version of {@code function} to call with arguments of these kinds. */
  Version version(FunctionPlan function, List<ValueKind> arguments, boolean passing) {
    Map<List<ValueKind>, Version> versions = function.versions(passing);
    List<ValueKind> kinds = affordable(function, arguments, versions);
    Version version = versions.get(kinds);
    if (version == null) {
      Inflow result =
          function == captures.main
              ? new Inflow(ValueKind.ANY, true)
              : inflow(function.lambda.result());
      version =
          new Version(function, kinds, new Routine(function.lambda.name(), null), result, agenda);
      version.isPassing = passing;
      versions.put(kinds, version);
      settle(version);
    }
    return version;
  }

  /** The inflow of something of a declared type; only references are worth inferring. */
  Inflow inflow(Type declared) {
    return declared == Type.REF && budget.patience() > 0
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
      addEntry(function, JvmType.REF);
      if (function.isOnIntegers()) {
        addEntry(function, JvmType.LONG);
      }
    }
    return Flat.convert(value.node(), target.type);
  }

  /** The run's context or one of its services. */
  FlatNode supplied(Class<?> type) {
    return supplied.computeIfAbsent(type, wanted -> Flat.constant(new ClassImage.Supplied(wanted)));
  }

  private void addEntry(FunctionPlan function, JvmType result) {
    Routine entry = new Routine(function.lambda.name(), function.layout);
    entry.result = result;
    Version version =
        new Version(function, List.of(), entry, new Inflow(ValueKind.of(result), true), agenda);
    version.isPassing = foresight == Setting.Foresight.FOR_GOOD;
    function.entries.add(version);
    function.layout.entries.add(entry);
    function.layout.hasInstances = true;
    if (captures.usesSession && function.captured.isEmpty() && !function.usesStatics) {
      function.layout.origin = session.originOf(function, program);
    }
  }

  private void settle(Version version) {
    while (version.stale) {
      version.stale = false;
      version.hope = Version.Hope.after(version.translations++, budget.patience());
      version.callees.clear();
      version.closures.clear();
      if (version.routine.closure != null) {
        new Calls(this, version).entry();
      } else {
        new BodyTranslator(this, version).translate();
      }
    }
  }

  /**
   * The most precise parameters for which the function has a version, or room for one. Once it has
   * many, new callers share versions by the types of their arguments alone, and at last one general
   * one.
   */
  private List<ValueKind> affordable(
      FunctionPlan function, List<ValueKind> arguments, Map<List<ValueKind>, Version> versions) {
    int room =
        function.isWide ? 0 : Math.max(budget.versions(), budget.expressions() / function.size);
    List<ValueKind> kinds = new ArrayList<>();
    for (Var parameter : function.lambda.parameters()) {
      kinds.add(
          parameter.type() == Type.REF
              ? arguments.get(kinds.size())
              : ValueKind.of(parameter.type()));
    }
    if (!versions.containsKey(kinds) && versions.size() >= room) {
      kinds.replaceAll(kind -> ValueKind.of(kind.type));
    }
    if (!versions.containsKey(kinds) && versions.size() >= 2 * room) {
      for (int i = 0; i < kinds.size(); i++) {
        kinds.set(i, ValueKind.of(function.lambda.parameters().get(i).type()));
      }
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
