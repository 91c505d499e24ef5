package lang.ticktock.runtime;

import lang.core.value.Nil;
import lang.core.value.ValuePresentation;
import lang.ticktock.actors.model.ActorClass;
import org.jspecify.annotations.Nullable;

/** Tick-tock's values for the REPL and for Java. */
public final class TickTockPresentation extends ValuePresentation {
  @Override
  protected String atom(Object value) {
    return value == Nil.NIL ? "nil" : Printing.atom(value);
  }

  @Override
  public String typeName(Object value) {
    return Builtins.typeName(value);
  }

  @Override
  public @Nullable Object fromJava(@Nullable Object value) {
    return value instanceof ActorClass ? value : super.fromJava(value);
  }

  @Override
  public boolean hasFunctions() {
    return false;
  }
}
