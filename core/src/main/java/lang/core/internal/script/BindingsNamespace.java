package lang.core.internal.script;

import static java.util.Objects.requireNonNullElse;
import static java.util.Objects.requireNonNullElseGet;

import java.lang.ref.Reference;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javax.script.Bindings;
import javax.script.ScriptContext;
import javax.script.SimpleBindings;
import lang.core.Dialect;
import lang.core.internal.foreign.Boundary;
import lang.core.internal.foreign.Marshaller;
import lang.core.internal.frontend.GlobalsView;
import lang.core.internal.frontend.Linkage;
import lang.core.internal.frontend.Namespace;
import lang.core.internal.frontend.Symbols;
import lang.core.internal.runtime.FunctionIr;
import lang.core.ir.Var;
import lang.core.runtime.Cell;
import lang.core.runtime.Closure;
import lang.core.symbol.Symbol;
import org.jspecify.annotations.Nullable;

/**
 * The globals of the scripts that run with one set of bindings. It knows what the bindings cannot
 * say: each name's static type, and which variable the functions defined so far mean by it. It is
 * dropped after one evaluation, unless it holds a declared type, the variables of a function or a
 * mutable value of a script. {@link Namespaces}' monitor guards it.
 */
final class BindingsNamespace extends Namespace implements Boundary {
  /** Stands for a missing binding, since null is a value. */
  static final Object UNBOUND = new Object();

  /** An evaluation that a nested one has interrupted, and how many variables it had in use. */
  private record Outer(@Nullable Bindings globalScope, int variablesInUse) {}

  final Namespaces owner;
  final Marshaller marshaller;

  /** The variables that the present evaluation has read or written. */
  final List<BoundVariable> inUse = new ArrayList<>(4);

  private final boolean isConcurrent;

  /** For each name, a variable for each type that its binding has had; the latest comes first. */
  private final Map<String, List<BoundVariable>> variables = new HashMap<>(4);

  /** The definitions of the running scripts that have no value yet. */
  private final List<Symbol> pending = new ArrayList<>();

  /** The pending definitions that functions use. */
  private Set<Var> pendingForFunctions = Set.of();

  // The bindings are held strongly only during an evaluation.
  private @Nullable Bindings engineScope;
  private @Nullable Bindings globalScope;
  private @Nullable Reference<Bindings> weakEngineScope;
  private @Nullable Reference<Bindings> weakGlobalScope;

  /** The evaluations that the present one is nested in, the outermost first. */
  private final List<Outer> outers = new ArrayList<>();

  private boolean mustOutliveEvaluation;

  /** Whether any variable retains a mutable value that a script assigned; see {@link Anchors}. */
  private boolean hasAnchoredValues;

  /**
   * Whether the present evaluation has marked every variable with an anchored value as in use, so
   * that each is written back.
   */
  private boolean watchesAnchoredValues;

  BindingsNamespace(Namespaces owner, Dialect dialect) {
    this.owner = owner;
    this.isConcurrent = dialect.isConcurrent();
    this.marshaller = new Marshaller(dialect, this, this);
  }

  /** The binding's value, or {@link #UNBOUND}. */
  static @Nullable Object bound(@Nullable Bindings bindings, String name) {
    Object value = bindings == null ? null : bindings.get(name);
    return value != null || (bindings != null && bindings.containsKey(name)) ? value : UNBOUND;
  }

  /** The same, from the first scope of the context that has the name. */
  static @Nullable Object bound(ScriptContext context, String name) {
    Object own = bound(context.getBindings(ScriptContext.ENGINE_SCOPE), name);
    return own != UNBOUND ? own : bound(context.getBindings(ScriptContext.GLOBAL_SCOPE), name);
  }

  // What the compiler sees.

  @Override
  public @Nullable Symbol find(String name) {
    synchronized (owner) {
      for (BoundVariable known : variables.getOrDefault(name, List.of())) {
        if (Cell.isSet(known.cell)) {
          return known.symbol;
        }
      }
      Object own = inEngineScope(name);
      Object java = own != UNBOUND ? own : inGlobalScope(name);
      BoundVariable made =
          java == UNBOUND ? null : BoundVariable.of(this, name, java, own != UNBOUND);
      return made == null ? null : add(made).symbol;
    }
  }

  @Override
  public Symbol lateBound(String name) {
    synchronized (owner) {
      List<BoundVariable> known = variables.get(name);
      return known != null
          ? known.get(0).symbol
          : add(new BoundVariable(this, GlobalsView.newVariable(name))).symbol;
    }
  }

  @Override
  public Set<String> names() {
    Set<String> names = new HashSet<>();
    Stream.of(engineScope(), globalScope())
        .filter(Objects::nonNull)
        .forEach(scope -> names.addAll(scope.keySet()));
    return names;
  }

  /**
   * Allows speculation only if the script cannot call the host, which could change any binding. A
   * host function may be in a binding that has not been read yet, so this first reads all that the
   * code or an earlier function may use. A concurrent dialect never speculates, since its actors
   * may call the host at any time.
   */
  @Override
  public Stability stability(Set<Var> used) {
    synchronized (owner) {
      for (List<BoundVariable> known : variables.values()) {
        for (BoundVariable variable : known) {
          if (!marshaller.mayCallOut()
              && (variable.isUsedByFunctions || used.contains(variable.symbol.variable()))) {
            variable.load();
          }
        }
      }
      return isConcurrent || marshaller.mayCallOut() ? Stability.NONE : Stability.DURING_ENTRY;
    }
  }

  @Override
  public void begin(Linkage code) {
    if (code.definitions().isEmpty() && code.usedByFunctions().isEmpty()) {
      return;
    }
    synchronized (owner) {
      super.begin(code);
      pending.addAll(code.definitions());
      for (Var used : code.usedByFunctions()) {
        mustOutliveEvaluation = true;
        BoundVariable variable = variableOf(used);
        if (variable != null) {
          variable.isUsedByFunctions = true;
        } else {
          pendingForFunctions =
              pendingForFunctions.isEmpty() ? new HashSet<>() : pendingForFunctions;
          pendingForFunctions.add(used);
        }
      }
    }
  }

  @Override
  public void end(Linkage code) {
    if (!pending.isEmpty()) {
      synchronized (owner) {
        takeDefinitions();
        pending.removeAll(new HashSet<>(code.definitions()));
      }
    }
  }

  // What the marshaller sees.

  @Override
  public Gate gate() {
    mustOutliveEvaluation = true;
    return owner.gateInto(this, requireNonNullElseGet(engineScope(), SimpleBindings::new));
  }

  @Override
  public @Nullable Object callOut(Supplier<@Nullable Object> call) {
    return owner.callHost(call);
  }

  /**
   * Through a mutable value, or a closure that has captured something, the script can change the
   * values of variables that it never reads.
   */
  @Override
  public void willUse(Object value) {
    if (hasAnchoredValues
        && !watchesAnchoredValues
        && (BoundVariable.isMutable(value)
            || (value instanceof Closure && FunctionIr.of(value) == null))) {
      watchesAnchoredValues = true;
      variables.values().stream()
          .flatMap(List::stream)
          .filter(BoundVariable::hasAnchoredValue)
          .forEach(this::use);
    }
  }

  // What the engine and the variables see.

  /** The engine scope, or null once the host has let it go. */
  @Nullable Bindings engineScope() {
    return engineScope != null || weakEngineScope == null ? engineScope : weakEngineScope.get();
  }

  @Nullable Bindings globalScope() {
    return engineScope != null || weakGlobalScope == null ? globalScope : weakGlobalScope.get();
  }

  @Nullable Object inEngineScope(String name) {
    return bound(engineScope(), name);
  }

  @Nullable Object inGlobalScope(String name) {
    return bound(globalScope(), name);
  }

  void enter(Bindings engine, @Nullable Bindings global) {
    if (engineScope != null) {
      outers.add(new Outer(globalScope, inUse.size()));
    }
    engineScope = engine;
    globalScope = global;
  }

  /**
   * Ends an evaluation, and tells whether it was the outermost one in this namespace. A nested
   * script lets go of the variables that only it has used, as any script does. A function that the
   * host has called back does not, since it is a part of the outer script.
   */
  boolean leave(boolean wasCallback) {
    if (outers.isEmpty()) {
      return true;
    }
    Outer outer = outers.remove(outers.size() - 1);
    globalScope = outer.globalScope();
    while (!wasCallback && inUse.size() > outer.variablesInUse()) {
      inUse.remove(inUse.size() - 1).release();
    }
    return false;
  }

  /**
   * Why a script cannot use the binding of this name, or null if there is nothing wrong with it.
   */
  @Nullable String refusal(String name) {
    Object own = name.isEmpty() ? UNBOUND : inEngineScope(name);
    Object java = own != UNBOUND || name.isEmpty() ? own : inGlobalScope(name);
    try {
      if (java != UNBOUND && find(name) == null) {
        marshaller.fromJava(java, name);
      }
      return null;
    } catch (Marshaller.Refusal refusal) {
      return "the binding " + name + " is " + refusal.getMessage();
    }
  }

  void use(BoundVariable variable) {
    if (!variable.isInUse) {
      variable.isInUse = true;
      inUse.add(variable);
      owner.activate(this);
    }
  }

  /**
   * {@code losesInformation} says that the binding alone would not give the same variable again.
   */
  void store(BoundVariable variable, @Nullable Object java, boolean losesInformation) {
    mustOutliveEvaluation |= losesInformation;
    hasAnchoredValues |= variable.hasAnchoredValue();
    Bindings bindings = engineScope();
    if (bindings != null) {
      bindings.put(variable.symbol.name(), java);
    }
  }

  /** Brings the bindings up to date, and empties the cells. */
  void writeBack() {
    takeDefinitions();
    for (int i = 0; i < inUse.size(); i++) {
      inUse.get(i).writeBack();
    }
  }

  /** The same, only for the variables that may follow the global scope. */
  void writeBackGlobalScope() {
    for (int i = 0; i < inUse.size(); i++) {
      if (!inUse.get(i).isInEngineScope()) {
        inUse.get(i).writeBack();
      }
    }
  }

  /** Ends the outermost evaluation, after {@link #writeBack}. */
  void release() {
    for (int i = 0; i < inUse.size(); i++) {
      inUse.get(i).release();
    }
    inUse.clear();
    pendingForFunctions = Set.of();
    watchesAnchoredValues = false;
    if (mustOutliveEvaluation && engineScope != null) {
      weakEngineScope = weakEngineScope != null ? weakEngineScope : owner.keep(this, engineScope);
      if (weakGlobalScope == null || !weakGlobalScope.refersTo(globalScope)) {
        weakGlobalScope = new WeakReference<>(globalScope);
      }
    }
    engineScope = null;
    globalScope = null;
  }

  /** Makes a variable of each pending definition that the script has reached. */
  private void takeDefinitions() {
    if (!pending.isEmpty()) {
      List<Symbol> reached =
          pending.stream().filter(symbol -> Cell.isSet(Symbols.cellOf(symbol))).toList();
      pending.removeAll(new HashSet<>(reached));
      reached.forEach(this::define);
    }
  }

  /**
   * The functions that use an earlier variable of the name keep that one, as they do at a prompt.
   */
  private void define(Symbol symbol) {
    for (BoundVariable earlier :
        requireNonNullElse(variables.remove(symbol.name()), List.<BoundVariable>of())) {
      if (earlier.isUsedByFunctions) {
        earlier.freeze();
      }
    }
    BoundVariable variable = add(new BoundVariable(this, symbol));
    variable.isUsedByFunctions = pendingForFunctions.contains(symbol.variable());
    variable.define();
    Object value = Cell.get(variable.cell);
    mustOutliveEvaluation |=
        symbol.kind() != Symbol.Kind.VARIABLE
            || BoundVariable.isMutable(value)
            || !Symbols.haveSameType(
                symbol, marshaller.presentation().symbolFor(symbol.name(), value));
  }

  private BoundVariable add(BoundVariable variable) {
    variables.merge(
        variable.symbol.name(),
        List.of(variable),
        (earlier, latest) -> Stream.concat(latest.stream(), earlier.stream()).toList());
    return variable;
  }

  private @Nullable BoundVariable variableOf(Var wanted) {
    for (BoundVariable variable : variables.getOrDefault(wanted.name(), List.of())) {
      if (variable.symbol.variable().equals(wanted)) {
        return variable;
      }
    }
    return null;
  }
}
