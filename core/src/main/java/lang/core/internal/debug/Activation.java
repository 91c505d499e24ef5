package lang.core.internal.debug;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import lang.core.ir.Var;
import lang.core.runtime.Cell;
import lang.core.runtime.RunError;
import lang.core.symbol.Accessor;
import lang.core.symbol.Symbol;
import lang.core.value.Nil;
import org.jspecify.annotations.Nullable;

/**
 * One call on the {@link ShadowStack} of a paused program, with the step that it has reached. A
 * {@link PausedFrame} and the {@link Evaluator} reach the call's variables through it, wherever
 * they are stored.
 *
 * @param ofTask what the call's task holds, as a scope around all the others
 */
record Activation(ShadowStack stack, int frame, StepSite site, List<Symbol> ofTask) {
  /** A name that is in scope and has a value. */
  record Binding(Symbol symbol, Object value) {}

  private record Slot(VariableSlots slots, int index) {}

  Activation(ShadowStack stack, int frame, StepSite site) {
    this(stack, frame, site, List.of());
  }

  @Nullable Activation caller() {
    return stack.from(stack.callerOf(frame));
  }

  long stamp() {
    return stack.stampOf(frame);
  }

  /** By name, the symbols in scope that have values, and that no later one hides. */
  Map<String, Binding> bindings() {
    Map<String, Binding> visible = new LinkedHashMap<>();
    for (List<Symbol> scope : List.of(ofTask, site.inScope())) {
      for (Symbol symbol : scope) {
        Object value = valueOf(symbol);
        if (value != null && value != Nil.NONE && symbol.kind() != Symbol.Kind.STATE) {
          visible.put(symbol.name(), new Binding(symbol, value));
        }
      }
    }
    return visible;
  }

  @Nullable Object valueOf(Symbol symbol) {
    Accessor accessor = site.file.accessorOf(symbol);
    return accessor != null ? accessor.get(this::valueOf) : valueOf(symbol.variable());
  }

  @Nullable Object valueOf(Var variable) {
    Cell cell = variable.cell();
    if (cell != null) {
      return Cell.isSet(cell) ? Cell.get(cell) : null;
    }
    Slot slot = slotOf(variable);
    return slot == null ? null : slot.slots().get(slot.index());
  }

  /** Changes a name that has a value, or throws the reason why the program would not see that. */
  void assign(Symbol symbol, Object value) {
    Accessor accessor = site.file.accessorOf(symbol);
    if (accessor != null) {
      accessor.set(this::valueOf, value);
      return;
    }
    Slot slot = slotOf(symbol.variable());
    if (slot == null
        || !requireNonNull(site.file.addresses.get(symbol.variable())).isAssignable()) {
      throw new RunError("cannot change " + symbol.name() + ": " + whyFixed(symbol));
    }
    Object old = slot.slots().get(slot.index());
    if (old instanceof Number && old.getClass() != value.getClass()) {
      throw new RunError(
          "cannot change "
              + symbol.name()
              + " to another kind of value: the compiled code may keep it as an unboxed number");
    }
    slot.slots().edit(slot.index(), value);
  }

  private String whyFixed(Symbol symbol) {
    if (!site.file.hasAssignment()) {
      return site.file.lackOfAssignment();
    }
    return symbol.variable().cell() != null
        ? "it is a top-level name of a --with file, whose value the compiled code may have copied"
        : "the compiled code relies on its definition";
  }

  private @Nullable Slot slotOf(Var variable) {
    DebugInfo.SlotAddress address = site.file.addresses.get(variable);
    if (address == null) {
      return null;
    }
    if (!address.region().makesClosures) {
      return address.region() == site.region ? new Slot(stack, frame + address.offset()) : null;
    }
    HeapFrame holder = stack.references[frame] instanceof HeapFrame some ? some : null;
    while (holder != null && holder.region != address.region()) {
      holder = holder.outer;
    }
    return holder == null ? null : new Slot(holder, address.offset());
  }
}
