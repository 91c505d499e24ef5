package lang.core.internal.debug;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import lang.core.ir.Var;
import lang.core.runtime.Cell;
import lang.core.symbol.Symbol;
import org.jspecify.annotations.Nullable;

/**
 * One call on the {@link ShadowStack} of a paused program, with the step that it has reached.
 * {@link Pause} and the {@link Evaluator} read the call's variables through it, wherever they are
 * stored.
 */
record Activation(ShadowStack stack, int frame, StepSite site) {
  @Nullable Activation caller() {
    return stack.from(stack.callerOf(frame));
  }

  /** The symbols in scope that have values, and that no later one hides. */
  List<DebugInfo.Binding> bindings() {
    Map<String, DebugInfo.Binding> visible = new LinkedHashMap<>();
    for (Symbol symbol : site.inScope()) {
      Object value = valueOf(symbol.variable());
      DebugInfo.SlotAddress address = site.file.addresses.get(symbol.variable());
      if (value != null && symbol.kind() != Symbol.Kind.STATE) {
        visible.put(
            symbol.name(),
            new DebugInfo.Binding(
                symbol, value, address == null ? 0 : address.region().functionDepth));
      }
    }
    return List.copyOf(visible.values());
  }

  @Nullable Object valueOf(Var variable) {
    Cell cell = variable.cell();
    DebugInfo.SlotAddress address = site.file.addresses.get(variable);
    if (cell != null || address == null) {
      return cell != null && Cell.isSet(cell) ? Cell.get(cell) : null;
    }
    if (!address.region().makesClosures) {
      return address.region() == site.region ? stack.get(frame + address.offset()) : null;
    }
    HeapFrame holder = stack.references[frame] instanceof HeapFrame some ? some : null;
    while (holder != null && holder.region != address.region()) {
      holder = holder.outer;
    }
    return holder == null ? null : holder.get(address.offset());
  }
}
