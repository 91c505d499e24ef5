package lang.core.internal.debug;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import lang.core.ir.Var;
import lang.core.runtime.Cell;
import lang.core.symbol.Symbol;
import org.jspecify.annotations.Nullable;

/** One call of a paused program, and the step that it has reached. */
record Activation(ShadowStack stack, int frame, StepSite site) {
  @Nullable Activation caller() {
    return stack.from(stack.callerOf(frame));
  }

  /** The symbols in scope that have values, and that no later one hides. */
  List<DebugInfo.Binding> bindings() {
    Map<String, DebugInfo.Binding> visible = new LinkedHashMap<>();
    for (Symbol symbol : site.inScope()) {
      Object value = valueOf(symbol.variable());
      DebugInfo.Place place = site.file.places.get(symbol.variable());
      if (value != null && symbol.kind() != Symbol.Kind.STATE) {
        visible.put(
            symbol.name(),
            new DebugInfo.Binding(symbol, value, place == null ? 0 : place.region().functionDepth));
      }
    }
    return List.copyOf(visible.values());
  }

  @Nullable Object valueOf(Var variable) {
    Cell cell = variable.cell();
    DebugInfo.Place place = site.file.places.get(variable);
    if (cell != null || place == null) {
      return cell != null && Cell.isSet(cell) ? Cell.get(cell) : null;
    }
    if (!place.region().makesClosures) {
      return place.region() == site.region ? stack.get(frame + place.offset()) : null;
    }
    HeapFrame holder = stack.references[frame] instanceof HeapFrame some ? some : null;
    while (holder != null && holder.region != place.region()) {
      holder = holder.outer;
    }
    return holder == null ? null : holder.get(place.offset());
  }
}
