package lang.core.internal.script;

import static java.util.Objects.requireNonNull;

import java.lang.ref.WeakReference;
import java.util.List;
import java.util.Map;
import lang.core.internal.foreign.Marshaller;
import lang.core.internal.frontend.Symbols;
import lang.core.internal.runtime.CellBacking;
import lang.core.runtime.Cell;
import lang.core.runtime.Closure;
import lang.core.runtime.ForeignFunction;
import lang.core.symbol.Symbol;
import lang.core.value.Hash;
import lang.core.value.Nil;
import lang.core.value.Seq;
import org.jspecify.annotations.Nullable;

/**
 * A script's variable, as a write-back cache of one binding. {@link Namespaces}' monitor guards it.
 *
 * <pre>
 * UNREAD  --load------&gt;  PRESENT, or ABSENT if the binding is gone or of another type
 * UNREAD  --define----&gt;  DEFINED
 * any     --writeBack-&gt;  UNREAD, unless it is FROZEN
 * any     --freeze----&gt;  FROZEN
 * </pre>
 */
final class BoundVariable implements CellBacking {
  /**
   * The value as it was when the cell and the binding last agreed.
   *
   * @param bindingAtSync the binding's Java form then, to tell whether the host has changed it
   * @param valueAtSync the value's Java form then, to tell whether the script has changed it in
   *     place
   * @param wasAssigned whether a script assigned the value, so that it is no copy of the host's
   */
  private record Snapshot(
      Object value,
      @Nullable Object bindingAtSync,
      @Nullable Object valueAtSync,
      boolean wasAssigned) {}

  /** What is known of the binding since the host was last in control. */
  private enum State {
    UNREAD,
    PRESENT,
    ABSENT,
    /** A script has declared the variable, and the binding does not know yet. */
    DEFINED,
    /** Another variable has taken the name. */
    FROZEN
  }

  final Symbol symbol;
  final Cell cell;
  boolean isUsedByFunctions;

  /** Whether the namespace lists it among the variables in use. */
  boolean isInUse;

  private final BindingsNamespace namespace;
  private State state = State.UNREAD;
  private @Nullable Snapshot snapshot;
  private boolean isInEngineScope;
  private String absence = "";

  /** The host's own object that the snapshot was converted from. */
  private @Nullable Object lastRead;

  /** What was last written to the binding, unless that was a scalar. */
  private @Nullable WeakReference<Object> lastWritten;

  /**
   * The snapshot of a script's mutable value between evaluations. The stored copy keeps it alive.
   */
  private @Nullable WeakReference<Snapshot> retained;

  /** What the script's callers require of the result, if the stored value is a foreign function. */
  private @Nullable Class<?> requiredResult;

  BoundVariable(BindingsNamespace namespace, Symbol symbol) {
    this.namespace = namespace;
    this.symbol = symbol;
    this.cell = Symbols.cellOf(symbol);
    cell.back(this);
  }

  /**
   * The variable that a binding gives by its present value, or null if the dialect has no form for
   * that.
   */
  static @Nullable BoundVariable of(
      BindingsNamespace namespace, String name, @Nullable Object java, boolean isInEngineScope) {
    Marshaller marshaller = namespace.marshaller;
    try {
      Object bound = marshaller.wrapHostFunctions(java, name);
      Object value = marshaller.converted(bound);
      BoundVariable variable =
          new BoundVariable(namespace, marshaller.presentation().symbolFor(name, value));
      variable.snapshot = variable.copyOf(value, bound);
      variable.lastRead = java;
      variable.isInEngineScope = isInEngineScope;
      variable.become(State.PRESENT);
      Cell.set(variable.cell, value);
      return variable;
    } catch (Marshaller.Refusal refusal) {
      return null;
    }
  }

  @Override
  public @Nullable Object load() {
    synchronized (namespace.owner) {
      if (state == State.UNREAD) {
        become(fetch() ? State.PRESENT : State.ABSENT);
        if (state == State.PRESENT) {
          Cell.set(cell, requireNonNull(snapshot).value());
          namespace.willUse(snapshot.value());
        }
      }
      return state == State.PRESENT ? requireNonNull(snapshot).value() : null;
    }
  }

  @Override
  public String absence() {
    return "the binding " + symbol.name() + " is " + absence;
  }

  /** Takes over a cell that a script has filled without the binding. */
  void define() {
    become(State.DEFINED);
  }

  /** Keeps the present value for the functions that use it, and follows the binding no more. */
  void freeze() {
    load();
    // If the cell is empty now, it stays so.
    state = State.FROZEN;
    snapshot = null;
  }

  /** Whether the value comes from the engine's scope, and not from the global one or from none. */
  boolean isInEngineScope() {
    return isInEngineScope || state == State.DEFINED;
  }

  /**
   * Whether it may hold a mutable value that a script assigned, which other variables can share.
   */
  boolean hasAnchoredValue() {
    return retained != null;
  }

  /** Writes any change to the binding, and empties the cell. */
  void writeBack() {
    if (state == State.FROZEN) {
      return;
    }
    // The script may have changed the value through another reference to it.
    if (snapshot != null ? isMutable(snapshot.value()) : hasAnchoredValue()) {
      load();
    }
    Object value = cell.take();
    Snapshot before = state == State.PRESENT ? snapshot : null;
    state = State.UNREAD;
    boolean isSame =
        before != null
            && (value == before.value()
                || (Marshaller.isScalar(value) && before.value().equals(value)));
    if (value == null || (isSame && !isMutable(value))) {
      return;
    }
    Object form = namespace.marshaller.javaForm(symbol, value);
    if (!isSame || !Marshaller.isSameForm(form, requireNonNull(before).valueAtSync())) {
      store(new Snapshot(value, form, form, !isSame || requireNonNull(before).wasAssigned()));
    }
  }

  /**
   * Ends an evaluation. The next one converts the binding afresh, unless the binding is only a
   * stand-in for a script's own value: a Micro-EN structure type goes out as its {@link Symbol},
   * which does not convert back. Such a value is kept, since it cannot refer to anything of the
   * host's.
   */
  void release() {
    isInUse = false;
    lastRead = null;
    if (snapshot != null && !(snapshot.wasAssigned() && isStandIn(snapshot))) {
      snapshot = null;
    }
  }

  /** Whether a script can change the value in place. */
  static boolean isMutable(Object value) {
    return !(Marshaller.isScalar(value)
        || value instanceof Seq
        || value instanceof Hash
        || value instanceof Closure
        || value instanceof Nil);
  }

  private void become(State next) {
    state = next;
    namespace.use(this);
  }

  /**
   * Brings the snapshot up to date with the binding, and tells whether that has a value of the
   * variable's type.
   */
  private boolean fetch() {
    Object java = namespace.inEngineScope(symbol.name());
    isInEngineScope = java != BindingsNamespace.UNBOUND;
    java = isInEngineScope ? java : namespace.inGlobalScope(symbol.name());
    if (java == BindingsNamespace.UNBOUND) {
      absence = "gone";
      snapshot = null;
      return false;
    }
    boolean isOurs = java != null && lastWritten != null && lastWritten.refersTo(java);
    Snapshot known = snapshot == null && isOurs && retained != null ? retained.get() : snapshot;
    // A mutable value is reused only while the binding is the same object. The script may have made
    // a[0] and a[1] one array, which they are not in an equal list that the host has put.
    known =
        known != null && isMutable(known.value()) && !isOurs && !isLastRead(java) ? null : known;
    snapshot = null;
    lastRead = java;
    try {
      Object bound = namespace.marshaller.wrapHostFunctions(java, symbol.name());
      if (known != null && Marshaller.isSameForm(bound, known.bindingAtSync())) {
        snapshot = known;
        return true;
      }
      Object value = namespace.marshaller.converted(bound);
      if (isOurs && requiredResult != null && value instanceof ForeignFunction function) {
        value = function.yielding(requiredResult);
      }
      Symbol present = namespace.marshaller.presentation().symbolFor(symbol.name(), value);
      // A function keeps the type that a script declared for it, which the function alone cannot
      // tell.
      if ((isOurs && value instanceof Closure) || Symbols.haveSameType(symbol, present)) {
        snapshot = copyOf(value, bound);
      } else {
        absence =
            "now of another type, "
                + present.meaning(Object.class)
                + ", and this code was compiled for "
                + symbol.meaning(Object.class);
      }
    } catch (Marshaller.Refusal refusal) {
      absence = requireNonNull(refusal.getMessage());
    }
    return snapshot != null;
  }

  @SuppressWarnings("ReferenceEquality") // Identity is the question.
  private boolean isLastRead(@Nullable Object java) {
    return java == lastRead;
  }

  private Snapshot copyOf(Object value, @Nullable Object bound) {
    return new Snapshot(
        value,
        bound,
        isMutable(value) ? namespace.marshaller.javaForm(symbol, value) : null,
        false);
  }

  private void store(Snapshot next) {
    Object java = namespace.marshaller.wrapClosures(next.valueAtSync());
    boolean anchors =
        next.wasAssigned()
            && isMutable(next.value())
            && (java instanceof List || java instanceof Map);
    java = anchors ? Anchors.holding(requireNonNull(java), next) : java;
    snapshot = next;
    retained = anchors ? new WeakReference<>(next) : null;
    lastWritten = Marshaller.isScalar(java) ? null : new WeakReference<>(java);
    requiredResult =
        next.value() instanceof ForeignFunction function ? function.target().required() : null;
    namespace.store(this, java, anchors || next.value() instanceof Closure || isStandIn(next));
  }

  /** Whether the Java form is an object or a scalar that would not convert back to the value. */
  private boolean isStandIn(Snapshot known) {
    Object form = known.valueAtSync();
    return form instanceof Symbol
        || (Marshaller.isScalar(form)
            && !known.value().equals(form)
            && !known.value().equals(namespace.marshaller.presentation().fromJava(form)));
  }
}
