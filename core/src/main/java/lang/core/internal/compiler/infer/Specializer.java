package lang.core.internal.compiler.infer;

import java.lang.reflect.Method;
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
import lang.core.internal.compiler.flat.FlatNode.Branch;
import lang.core.internal.compiler.flat.Origins;
import lang.core.internal.compiler.flat.Routine;
import lang.core.internal.frontend.Namespace;
import lang.core.internal.ir.GlobalUses;
import lang.core.internal.runtime.ClassImage;
import lang.core.internal.runtime.Site;
import lang.core.ir.Operation;
import lang.core.ir.Program;
import lang.core.ir.Type;
import lang.core.ir.Var;
import lang.core.runtime.Closure;
import lang.core.runtime.RunError;
import lang.core.value.Nil;
import org.jspecify.annotations.Nullable;

/**
 * Infers types over a whole program, and makes a specialization of each function for each list of
 * argument kinds that it is called with. So a dynamic {@code fib} becomes a method from {@code
 * long} to {@code long}, and {@code map} calls the function that it is given directly.
 *
 * <p>Inference is optimistic: every type variable starts as "no value" and widens until nothing
 * changes. A function gets a general entry only if its closure flows to where its identity is
 * forgotten.
 */
public final class Specializer {
  /**
   * How much work inference may do. With no patience, nothing is inferred.
   *
   * @param specializations how many specializations any function may have
   * @param expressions what a small function may spend on more specializations than that
   * @param patience how often a specialization is translated before it stops hoping for precise
   *     kinds
   * @param parameters a function with more takes them in one array
   * @param recompiled the most expressions of earlier entries that one entry compiles again
   * @param classTests the most hidden classes that one access tests for
   * @param entries the most unboxed entries of one function
   * @param webs the most variables that one reassigned local is split into
   * @param splitLocals the most locals of one function that are tried, since each branch copies
   *     their state
   * @param largestUntypedEntry the largest function without declared types that gets an unboxed
   *     entry point; in a larger one the boxes hardly matter
   */
  public record Budget(
      int specializations,
      int expressions,
      int patience,
      int parameters,
      int recompiled,
      int classTests,
      int entries,
      int webs,
      int splitLocals,
      int largestUntypedEntry) {}

  final GlobalTypes globals;
  final Program program;
  final Captures captures;
  final SharedVariables shared = new SharedVariables(this);
  final HiddenClasses hiddenClasses;
  final Budget budget;
  final Origins origins;

  final ClosureEntries entries = new ClosureEntries(this);
  final Queue<Specialization> agenda = new ArrayDeque<>();
  private final Map<Class<?>, FlatNode> supplied = new HashMap<>();

  private @Nullable Boolean failsOnNilAndBooleans;

  private Specializer(
      Program program, Budget budget, Namespace namespace, GlobalUses uses, Origins origins) {
    this.program = program;
    this.budget = budget;
    this.origins = origins;
    this.captures = new Captures(program.body(), budget.parameters());
    this.hiddenClasses = new HiddenClasses(captures.constructions);
    this.globals = new GlobalTypes(namespace, uses, captures, budget.recompiled());
  }

  /** The routines of the program, whose body is the first. */
  public static List<Routine> specialize(
      Program program, Budget budget, Namespace namespace, GlobalUses uses, Origins origins) {
    Specializer specializer = new Specializer(program, budget, namespace, uses, origins);
    boolean speculates = specializer.globals.stability != Namespace.Stability.NONE;
    Specialization main =
        specializer.specialization(specializer.captures.main, List.of(), speculates);
    while (!specializer.agenda.isEmpty()) {
      specializer.settle(specializer.agenda.remove());
    }
    return specializer.reachableFrom(main);
  }

  /** The specialization of {@code function} to call with arguments of these kinds. */
  Specialization specialization(
      FunctionPlan function, List<ValueKind> arguments, boolean speculates) {
    Map<List<ValueKind>, Specialization> specializations = function.specializations(speculates);
    List<ValueKind> kinds = affordable(function, arguments, specializations);
    Specialization specialization = specializations.get(kinds);
    if (specialization == null) {
      TypeVariable result =
          function == captures.main
              ? new TypeVariable(ValueKind.ANY, true)
              : typeVariable(function.lambda.result());
      specialization =
          new Specialization(
              function, kinds, new Routine(function.lambda.name(), null), result, agenda);
      specialization.isSpeculative = speculates;
      specializations.put(kinds, specialization);
      settle(specialization);
    }
    return specialization;
  }

  /** The type variable of something of a declared type; only references are worth inferring. */
  TypeVariable typeVariable(Type declared) {
    return declared == Type.REF && budget.patience() > 0
        ? new TypeVariable(ValueKind.NEVER, false)
        : new TypeVariable(ValueKind.of(declared), true);
  }

  /**
   * The value as a {@code target}. A closure that loses its identity here may be called from
   * anywhere.
   */
  FlatNode convert(Inferred value, ValueKind target) {
    FunctionPlan function = value.kind().onlyFunction();
    if (function != null && target == function.optionalKind) {
      function.layout.hasInstances = true;
    } else if (function != null && function != target.function && target != ValueKind.VOID) {
      entries.escapes(function);
    }
    return Flat.convert(value.node(), target.type);
  }

  /** A choice between two values, each converted to the kind that holds both. */
  Inferred branch(FlatNode condition, Inferred then, Inferred otherwise) {
    ValueKind kind = then.kind().join(otherwise.kind());
    return new Inferred(
        new Branch(condition, convert(then, kind), convert(otherwise, kind), kind.type), kind);
  }

  /**
   * Whether the program's rule for calls fails on nil and on booleans, as nearly every language's
   * does. It finds out by calling {@link Program#callable} now, so that method must have no
   * effects.
   */
  boolean failsOnNilAndBooleans() {
    if (failsOnNilAndBooleans == null) {
      Method callable = program.callable().general();
      Class<?> failing = Closure.failing(RunError::tooDeep).getClass();
      boolean refuses = List.of(callable.getParameterTypes()).equals(List.of(Object.class));
      for (Object scalar : List.of(Nil.NIL, true, false)) {
        refuses = refuses && yields(callable, scalar, failing);
      }
      failsOnNilAndBooleans = refuses;
    }
    return failsOnNilAndBooleans;
  }

  private static boolean yields(Method method, Object argument, Class<?> type) {
    try {
      return type.isInstance(Operation.invoke(method, argument));
    } catch (RunError refused) {
      return true;
    }
  }

  /** The run's context or one of its services. */
  FlatNode supplied(Class<?> type) {
    return supplied.computeIfAbsent(type, wanted -> Flat.constant(new ClassImage.Supplied(wanted)));
  }

  private void settle(Specialization specialization) {
    while (specialization.stale) {
      specialization.stale = false;
      specialization.precision =
          Specialization.Precision.after(specialization.translations++, budget.patience());
      specialization.callees.clear();
      specialization.closures.clear();
      if (specialization.function.entries.contains(specialization)) {
        entries.translate(specialization);
      } else {
        new BodyTranslator(this, specialization).translate();
      }
    }
  }

  /**
   * The most precise parameters for which the function has a specialization, or room for one. Once
   * it has many, new callers share specializations by the types of their arguments alone, and at
   * last one general one.
   */
  private List<ValueKind> affordable(
      FunctionPlan function,
      List<ValueKind> arguments,
      Map<List<ValueKind>, Specialization> specializations) {
    int room =
        function.isWide
            ? 0
            : Math.max(budget.specializations(), budget.expressions() / function.size);
    List<ValueKind> kinds = new ArrayList<>();
    for (Var parameter : function.lambda.parameters()) {
      kinds.add(
          parameter.type() == Type.REF
              ? arguments.get(kinds.size())
              : ValueKind.of(parameter.type()));
    }
    if (!specializations.containsKey(kinds) && specializations.size() >= room) {
      kinds.replaceAll(kind -> ValueKind.of(kind.type));
    }
    if (!specializations.containsKey(kinds) && specializations.size() >= 2 * room) {
      for (int i = 0; i < kinds.size(); i++) {
        kinds.set(i, ValueKind.of(function.lambda.parameters().get(i).type()));
      }
    }
    return kinds;
  }

  private List<Routine> reachableFrom(Specialization main) {
    List<Routine> routines = new ArrayList<>();
    Set<Specialization> seen = new HashSet<>();
    Queue<Specialization> waiting = new ArrayDeque<>(List.of(main));
    while (!waiting.isEmpty()) {
      Specialization specialization = waiting.remove();
      if (seen.add(specialization)) {
        routines.add(specialization.routine);
        specialization.routine.span = origins.of(specialization.function.lambda, Site.NOWHERE);
        if (specialization.routine.entry != null) {
          specialization.function.layout.methods.add(specialization.routine);
        }
        waiting.addAll(specialization.callees);
        for (FunctionPlan made : specialization.closures) {
          for (Specialization entry : made.entries) {
            if (entries.isUsed(entry)) {
              waiting.add(entry);
            }
          }
        }
      }
    }
    return routines;
  }
}
