package lang.core.internal.script;

import static java.util.Objects.requireNonNull;

import java.util.Objects;
import lang.core.internal.foreign.Marshaller;
import lang.core.runtime.Cell;
import lang.core.runtime.Closure;
import lang.core.runtime.Threads;
import lang.core.symbol.Symbol;
import lang.core.value.Hash;
import lang.core.value.Nil;
import lang.core.value.Seq;
import org.jspecify.annotations.Nullable;

/**
 * The variable behind one binding. Between evaluations its cell is empty; it is filled from the
 * binding when code first uses it, so a script touches only the bindings that it needs.
 */
final class Slot implements Cell.Backing {
  final Symbol symbol;
  final Cell cell;
  private final Scope scope;

  /** The value when it was last in step with the binding, and what Java then saw of it. */
  private @Nullable Object value;

  private @Nullable Object javaForm;
  private boolean touched;
  private boolean loaded;
  private String absence = "";

  Slot(Scope scope, Symbol symbol) {
    this.scope = scope;
    this.symbol = symbol;
    this.cell = requireNonNull(symbol.variable().cell());
    cell.back(this);
  }

  @Override
  public synchronized @Nullable Object load() {
    if (!touched) {
      touch();
      loaded = fetch();
    }
    return loaded ? value : null;
  }

  @Override
  public String absence() {
    return "the binding " + symbol.name() + " is " + absence;
  }

  /** Takes on a value that a script has just defined. */
  void adopt() {
    touch();
    loaded = false;
  }

  boolean holdsMutable() {
    return !(Marshaller.isScalar(value)
        || value instanceof Seq
        || value instanceof Hash
        || value instanceof Closure
        || value instanceof Nil);
  }

  /** Writes any change to the binding, and empties the cell. */
  void release() {
    Object now = cell.take();
    touched = false;
    boolean isSame =
        loaded && (now == value || (Marshaller.isScalar(now) && Objects.equals(now, value)));
    if (now == null || (isSame && !holdsMutable())) {
      return;
    }
    Object form = scope.marshaller.javaForm(symbol, now);
    if (!isSame || !Objects.equals(form, javaForm)) {
      scope.store(symbol.name(), form);
    }
    value = now;
    javaForm = form;
  }

  /** Keeps the present value for the functions that use it, and follows the binding no more. */
  void freeze() {
    Cell.isSet(cell);
    cell.back(null);
  }

  private void touch() {
    touched = true;
    scope.touched(this);
  }

  private boolean fetch() {
    Object bound = scope.bound(symbol.name());

    if (bound == Scope.UNBOUND) {
      absence = "gone";
      return false;
    }
    try {
      Object prepared = scope.marshaller.prepared(bound, symbol.name());
      if (value != null
          && !Marshaller.isScalar(prepared)
          && Threads.deeply(() -> Objects.equals(prepared, javaForm))) {
        return true;
      }
      Object fresh = scope.marshaller.converted(prepared);
      absence = "now of another type";
      if (!fits(fresh)) {
        return false;
      }
      value = fresh;
      javaForm = holdsMutable() ? scope.marshaller.javaForm(symbol, fresh) : prepared;
      return true;
    } catch (Marshaller.Refusal refusal) {

      absence = requireNonNull(refusal.getMessage());
      return false;
    }
  }

  private boolean fits(Object fresh) {
    return (value != null && Marshaller.isScalar(fresh) && fresh.getClass() == value.getClass())
        || Scope.agree(symbol, scope.marshaller.presentation().symbolFor(symbol.name(), fresh));
  }
}
