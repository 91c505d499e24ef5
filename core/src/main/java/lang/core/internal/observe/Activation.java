package lang.core.internal.observe;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import lang.core.ir.Var;
import lang.core.runtime.Cell;
import lang.core.symbol.Symbol;
import org.jspecify.annotations.Nullable;

/** One call of a paused program, and the step that it has reached. */
record Activation(ShadowStack stack, int frame, Station station) {
  @Nullable Activation caller() {
    return stack.from(stack.callerOf(frame));
  }

  /** The symbols in scope that have values, and that no later one hides. */
  List<Places.Binding> bindings() {
    Map<String, Places.Binding> visible = new LinkedHashMap<>();
    for (Symbol symbol : station.inScope()) {
      Object value = valueOf(symbol.variable());
      Places.Place place = station.file.places.get(symbol.variable());
      if (value != null && symbol.kind() != Symbol.Kind.STATE) {
        visible.put(
            symbol.name(),
            new Places.Binding(symbol, value, place == null ? 0 : place.region().functionDepth));
      }
    }
    return List.copyOf(visible.values());
  }

  @Nullable Object valueOf(Var variable) {
    Cell cell = variable.cell();
    Places.Place place = station.file.places.get(variable);
    if (cell != null || place == null) {
      return cell != null && Cell.isSet(cell) ? Cell.get(cell) : null;
    }
    if (!place.region().makesClosures) {
      return place.region() == station.region ? stack.get(frame + place.offset()) : null;
    }
    Environment holder = stack.references[frame] instanceof Environment some ? some : null;
    while (holder != null && holder.region != place.region()) {
      holder = holder.outer;
    }
    return holder == null ? null : holder.get(place.offset());
  }
}
