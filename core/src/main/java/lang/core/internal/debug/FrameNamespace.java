package lang.core.internal.debug;

import static java.util.Objects.requireNonNullElse;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import lang.core.internal.frontend.Namespace;
import lang.core.internal.frontend.Symbols;
import lang.core.ir.Var;
import lang.core.runtime.Cell;
import lang.core.symbol.Symbol;
import lang.core.value.Nil;
import org.jspecify.annotations.Nullable;

/**
 * Presents the variables of a paused call as the globals of one expression, so that the {@link
 * Evaluator} can run it as reusable code, which asks {@link #cellOf} for each. The expression gets
 * copies of the variables.
 */
final class FrameNamespace extends Namespace {
  private final Activation frame;
  private final Map<String, DebugInfo.Binding> visible = new HashMap<>();

  FrameNamespace(Activation frame) {
    this.frame = frame;
    frame.bindings().forEach(binding -> visible.put(binding.symbol().name(), binding));
  }

  @Override
  public @Nullable Symbol find(String name) {
    DebugInfo.Binding binding = visible.get(name);
    if (binding == null) {
      return null;
    }
    Symbol copy = Symbols.withNewVariable(binding.symbol());
    Cell.set(Symbols.cellOf(copy), binding.value());
    return copy;
  }

  @Override
  public Set<String> names() {
    return visible.keySet();
  }

  @Override
  public Map<String, Symbol> imports() {
    return frame.site().file.imports();
  }

  @Override
  public Cell cellOf(Var variable) {
    Cell cell = variable.cell();
    if (cell == null) {
      cell = new Cell();
      Cell.set(cell, requireNonNullElse(frame.valueOf(variable), Nil.NIL));
    }
    return cell;
  }
}
