package lang.core.internal.debug;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import lang.core.internal.frontend.GlobalsView;
import lang.core.internal.frontend.Linkage;
import lang.core.internal.frontend.Namespace;
import lang.core.internal.frontend.Symbols;
import lang.core.internal.runtime.CellBacking;
import lang.core.ir.Var;
import lang.core.runtime.Cell;
import lang.core.runtime.RunError;
import lang.core.symbol.Symbol;
import lang.core.value.Nil;
import org.jspecify.annotations.Nullable;

/**
 * Presents the variables of a paused call as the globals of one expression, so that the {@link
 * Evaluator} can run it as reusable code, which asks {@link #cellOf} for each. The cells hold
 * nothing themselves: each read and write goes to the call's variable at once.
 */
final class FrameNamespace extends Namespace {
  /** The backing of a cell. {@code symbol} is null if the call has no variable of that name. */
  private record FrameVariable(Activation frame, String name, @Nullable Symbol symbol)
      implements CellBacking {
    @Override
    public @Nullable Object load() {
      return symbol == null ? null : frame.valueOf(symbol);
    }

    @Override
    public boolean store(Object value) {
      if (symbol == null) {
        throw new RunError(absence() + ", and an expression cannot make one");
      }
      frame.assign(symbol, value);
      return true;
    }

    @Override
    public String absence() {
      return "there is no variable " + name + " here";
    }
  }

  private final Activation frame;
  private final Map<String, Activation.Binding> visible;
  private final List<Cell> proxyCells = new ArrayList<>();

  FrameNamespace(Activation frame) {
    this.frame = frame;
    this.visible = frame.bindings();
  }

  @Override
  public @Nullable Symbol find(String name) {
    Activation.Binding binding = visible.get(name);
    return binding == null
        ? null
        : proxy(Symbols.withNewVariable(binding.symbol()), binding.symbol());
  }

  @Override
  public Symbol lateBound(String name) {
    Symbol found = find(name);
    return found != null ? found : proxy(GlobalsView.newVariable(name), imports().get(name));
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
    Symbol imported = imports().get(variable.name());
    if (imported != null && imported.variable().equals(variable)) {
      return Symbols.cellOf(proxy(Symbols.withNewVariable(imported), imported));
    }
    Cell cell = variable.cell();
    if (cell == null) {
      cell = new Cell();
      Cell.set(cell, requireNonNullElse(frame.valueOf(variable), Nil.NIL));
    }
    return cell;
  }

  /**
   * Refuses to define a name that the call can see. The definition would last only for this
   * expression, though it would look like an assignment.
   */
  @Override
  public void begin(Linkage code) {
    for (Symbol defined : code.definitions()) {
      if (visible.containsKey(defined.name()) && !isProxy(defined, code)) {
        throw new RunError("an expression cannot define " + defined.name() + " again");
      }
    }
    super.begin(code);
  }

  /**
   * Detaches the cells from the call, and leaves a copy of each value in them, because a closure
   * that the expression has made may outlive the call.
   */
  @Override
  public void end(Linkage code) {
    for (Cell cell : proxyCells) {
      Object value = Cell.isSet(cell) ? Cell.get(cell) : null;
      cell.back(null);
      if (value != null) {
        Cell.set(cell, value);
      }
    }
  }

  /**
   * Where assigning a global defines it, the definition is the variable that the code has looked
   * up.
   */
  private static boolean isProxy(Symbol defined, Linkage code) {
    return code.used().stream()
        .anyMatch(
            used ->
                used.name().equals(defined.name()) && used.variable().equals(defined.variable()));
  }

  private Symbol proxy(Symbol empty, @Nullable Symbol own) {
    Symbols.cellOf(empty).back(new FrameVariable(frame, empty.name(), own));
    proxyCells.add(Symbols.cellOf(empty));
    return empty;
  }
}
