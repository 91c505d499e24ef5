package lang.core.internal.foreign;

import static java.util.Objects.requireNonNullElse;

import java.util.Arrays;
import java.util.List;
import lang.core.runtime.Closure;
import lang.core.value.Nil;
import org.jspecify.annotations.Nullable;

/** A program's function as Java and other dialects hold it: its arguments and result are Java's. */
public final class ScriptFunction extends Closure {
  final Marshaller marshaller;
  final Closure closure;
  private final Boundary.Gate gate;

  ScriptFunction(Marshaller marshaller, Closure closure, Boundary.Gate gate) {
    this.marshaller = marshaller;
    this.closure = closure;
    this.gate = gate;
  }

  public @Nullable Object invoke(List<@Nullable Object> arguments) {
    return gate.enter(() -> marshaller.call(closure, arguments));
  }

  @Override
  public Info info() {
    return closure.info();
  }

  @Override
  protected Object mismatched(long chain, Object[] arguments) {
    return requireNonNullElse(invoke(Arrays.asList(arguments)), Nil.NIL);
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof ScriptFunction function && function.closure.equals(closure);
  }

  @Override
  public int hashCode() {
    return closure.hashCode();
  }

  @Override
  public String toString() {
    return closure.toString();
  }
}
