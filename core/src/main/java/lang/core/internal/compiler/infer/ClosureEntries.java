package lang.core.internal.compiler.infer;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import lang.core.internal.compiler.flat.Flat;
import lang.core.internal.compiler.flat.FlatNode;
import lang.core.internal.compiler.flat.FlatNode.Load;
import lang.core.internal.compiler.flat.FlatNode.Local;
import lang.core.internal.compiler.flat.JvmType;
import lang.core.internal.compiler.flat.Routine;
import lang.core.internal.compiler.flat.Signature;
import lang.core.internal.frontend.Namespace;
import lang.core.ir.Type;
import lang.core.ir.Var;
import lang.core.runtime.Closure;
import org.jspecify.annotations.Nullable;

/**
 * Gives entry points, <em>entries</em> for short, to the functions that unknown callers may reach.
 * Each gets the general entry, which takes boxes. Where the program calls an unknown function with
 * unboxed arguments, those that suit the call also get an <em>unboxed entry</em> for those types,
 * which the call then tries first:
 *
 * <pre>
 * f(a, b)    becomes    f has the entry (long, long) bool ? f.call_LL_B(a, b) : unbox(f.call2(box(a), box(b)))
 * </pre>
 */
final class ClosureEntries {

  /** The calls of unknown functions that have one list of argument types. */
  private static final class Demand {
    final Set<Specialization> callers = new LinkedHashSet<>();

    final List<Specialization> entries = new ArrayList<>();

    /**
     * The signatures of the entries, by name. There are none if some untyped candidate has no
     * unboxed entry point: the call site would then take both paths, and double the code that
     * HotSpot must compile.
     */
    Map<String, Signature> signatures() {
      Map<String, Signature> signatures = new TreeMap<>();
      for (Specialization entry : entries) {
        Signature signature = entry.routine.entry == null ? null : entry.routine.entry.unboxed();
        if (signature == null && !entry.function.isTyped()) {
          return Map.of();
        }
        if (signature != null && signature.result != JvmType.VOID) {
          signatures.put(signature.name, signature);
        }
      }
      return signatures;
    }
  }

  private final Specializer specializer;
  private final List<FunctionPlan> escaped = new ArrayList<>();
  private final Map<List<JvmType>, Demand> demands = new LinkedHashMap<>();

  ClosureEntries(Specializer specializer) {
    this.specializer = specializer;
  }

  /** Notes that a closure of the function has flowed to where its identity is forgotten. */
  void escapes(FunctionPlan function) {
    if (!function.entries.isEmpty()) {
      return;
    }
    int arity = function.lambda.parameters().size();
    add(
        function,
        List.of(),
        new Routine.InstanceMethod(
            function.layout, arity > Closure.MAX_DIRECT_ARITY ? "callWide" : "call" + arity));
    function.layout.hasInstances = true;
    function.layout.ir = specializer.globals.irOf(function, specializer.program);
    escaped.add(function);
    for (List<JvmType> arguments : demands.keySet()) {
      addUnboxed(function, arguments);
    }
    if (function.isTyped()) {
      // Its callers may be in later input to a REPL.
      List<JvmType> declared = new ArrayList<>();
      for (Var parameter : function.lambda.parameters()) {
        declared.add(JvmType.of(parameter.type()));
      }
      demandOf(declared, function.lambda.result());
    }
  }

  /**
   * The signatures that a call with these arguments should try. The caller is translated again when
   * there are more.
   */
  List<Signature> signaturesFor(List<JvmType> arguments, Type declared, Specialization caller) {
    Demand demand = demandOf(arguments, declared);
    if (demand == null) {
      return List.of();
    }
    // With a declared result there is one signature to try, and the callee may come from other
    // input to a REPL.
    if (declared != Type.REF) {
      return List.of(new Signature(arguments, JvmType.of(declared)));
    }
    demand.callers.add(caller);
    return List.copyOf(demand.signatures().values());
  }

  /** Null if such a call has no boxes to save. The first one has entries made for it. */
  private @Nullable Demand demandOf(List<JvmType> arguments, Type result) {
    boolean hasPrimitive = result.isPrimitive();
    for (JvmType argument : arguments) {
      hasPrimitive |= argument.isPrimitive();
    }
    if (!hasPrimitive
        || arguments.size() > specializer.budget.parameters()
        || specializer.budget.entries() == 0) {
      return null;
    }
    if (demands.putIfAbsent(arguments, new Demand()) == null) {
      for (FunctionPlan function : escaped) {
        addUnboxed(function, arguments);
      }
    }
    return demands.get(arguments);
  }

  /** Whether any call may come through the entry, once inference has ended. */
  boolean isUsed(Specialization entry) {
    Signature unboxed = entry.routine.entry == null ? null : entry.routine.entry.unboxed();
    return unboxed == null
        ? entry.routine.entry != null
        : entry.function.isTyped()
            || !requireNonNull(demands.get(unboxed.parameters)).signatures().isEmpty();
  }

  /** Translates an entry, which passes its arguments on to a specialization of its function. */
  void translate(Specialization entry) {
    if (entry == entry.function.entries.get(0)) {
      general(entry);
    } else {
      unboxed(entry);
    }
  }

  private void general(Specialization entry) {
    int arity = entry.function.lambda.parameters().size();
    boolean isWide = arity > Closure.MAX_DIRECT_ARITY;
    // The closure, and the count of the tail calls that have led here in a row.
    List<Local> parameters =
        new ArrayList<>(List.of(new Local(JvmType.REF), new Local(JvmType.LONG)));
    List<Inferred> arguments = new ArrayList<>();
    for (int i = 0; i < arity; i++) {
      if (!isWide || i == 0) {
        parameters.add(new Local(JvmType.REF));
      }
      FlatNode last = new Load(parameters.get(parameters.size() - 1));
      arguments.add(Inferred.of(isWide ? Flat.item(last, i) : last));
    }
    entry.routine.parameters = parameters;
    entry.routine.result = JvmType.REF;
    entry.routine.body =
        specializer.convert(
            new CallTranslator(specializer, entry)
                .direct(entry.function, new Load(parameters.get(0)), arguments, true, null),
            ValueKind.ANY);
  }

  /**
   * {@link Routine#entry} stays null until the inferred result, which may yet widen, justifies an
   * unboxed entry point.
   */
  private void unboxed(Specialization entry) {
    List<Local> parameters = new ArrayList<>(List.of(new Local(JvmType.REF)));
    List<JvmType> types = new ArrayList<>();
    List<Inferred> arguments = new ArrayList<>();
    for (ValueKind kind : entry.parameters) {
      Local parameter = new Local(kind.type);
      parameters.add(parameter);
      types.add(kind.type);
      arguments.add(Inferred.of(new Load(parameter)));
    }
    Inferred call =
        new CallTranslator(specializer, entry)
            .direct(entry.function, new Load(parameters.get(0)), arguments, false, null);
    JvmType result = call.kind().type;
    Demand demand = requireNonNull(demands.get(types));
    String before = entry.routine.entry == null ? "" : entry.routine.entry.method();
    entry.routine.entry = null;
    // With proper tail calls, a reference result may be a pending tail call; a primitive one cannot
    // be.
    if (result.isPrimitive()
        || (result != JvmType.NEVER
            && entry.function.isTyped()
            && !specializer.program.tailCalls().coversAll())) {
      Signature signature = new Signature(types, result);
      entry.routine.entry =
          new Routine.InstanceMethod(entry.function.layout, signature.name, signature);
      entry.routine.parameters = parameters;
      entry.routine.result = result;
      entry.routine.body = specializer.convert(call, ValueKind.of(result));
    }
    if (entry.translations == 1
        || !before.equals(entry.routine.entry == null ? "" : entry.routine.entry.method())) {
      demand.callers.forEach(Specialization::invalidate);
    }
  }

  private void addUnboxed(FunctionPlan function, List<JvmType> arguments) {
    List<Var> parameters = function.lambda.parameters();
    boolean suits =
        parameters.size() == arguments.size()
            && function.entries.size() <= specializer.budget.entries()
            && (function.isTyped() || function.size <= specializer.budget.largestUntypedEntry());
    List<ValueKind> kinds = new ArrayList<>();
    for (int i = 0; suits && i < arguments.size(); i++) {
      suits = JvmType.of(parameters.get(i).type()) == arguments.get(i) || !function.isTyped();
      kinds.add(ValueKind.of(arguments.get(i)));
    }
    if (suits) {
      requireNonNull(demands.get(arguments)).entries.add(add(function, kinds, null));
    }
  }

  private Specialization add(
      FunctionPlan function, List<ValueKind> parameters, Routine.@Nullable InstanceMethod method) {
    Specialization entry =
        new Specialization(
            function,
            parameters,
            new Routine(function.lambda.name(), method),
            new TypeVariable(ValueKind.ANY, true),
            specializer.agenda);
    entry.isSpeculative = specializer.globals.stability == Namespace.Stability.PERMANENT;
    function.entries.add(entry);
    return entry;
  }
}
