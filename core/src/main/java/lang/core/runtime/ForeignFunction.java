package lang.core.runtime;

import java.util.List;
import lang.core.internal.Internal;
import lang.core.internal.runtime.ForeignTarget;
import org.jspecify.annotations.Nullable;

/**
 * A function of a Java host or of another dialect, as programs call it: with their own values. A
 * dialect meets one in {@link lang.core.Presentation#fromJava} and {@link
 * lang.core.Presentation#symbolFor}. A function that crosses twice gives two that are {@linkplain
 * #equals equal}, so a dialect compares functions with {@code equals}.
 */
public class ForeignFunction extends Closure {
  private final @Nullable ForeignTarget target;

  /**
   * Only a generated call stub has no target of its own; it has one as its tag.
   *
   * @hidden
   */
  @Internal
  public ForeignFunction(@Nullable ForeignTarget target) {
    this.target = target;
  }

  /**
   * What the function calls.
   *
   * @hidden
   */
  @Internal
  public final ForeignTarget target() {
    return target != null ? target : (ForeignTarget) super.info().tag();
  }

  /** The Java types of the parameters; {@code Object} where the function declares none. */
  public List<Class<?>> parameters() {
    return target().parameters();
  }

  /** How many of the parameters a call must give. */
  public int required() {
    // A function that is only previewed, for a check without a run, has its tag as its original.
    Object tag =
        target().original() instanceof Closure own ? own.info().tag() : target().original();
    return tag instanceof OptionalParameters optional ? optional.required() : parameters().size();
  }

  /** The Java type of the result; {@code Object} if the function declares none. */
  public Class<?> result() {
    return target().result();
  }

  /**
   * Stands for the file or the host that the function belongs to. In a concurrent dialect, calls of
   * functions with one owner run one at a time, so a scheduler can tell which calls would wait.
   */
  public Object owner() {
    return target().owner();
  }

  /** The same function, but it is an error if its result is no instance of {@code type}. */
  public ForeignFunction yielding(Class<?> type) {
    return new ForeignFunction(target().requiring(type));
  }

  @Override
  public Info info() {
    return new Info(target().name(), parameters().size(), target().name());
  }

  @Override
  protected Object mismatched(long chain, Object[] arguments) {
    ForeignTarget called = target();
    // A function of another dialect may have optional parameters, and so judges for itself.
    return arguments.length == called.parameters().size() || called.original() instanceof Closure
        ? called.checked(called.body().apply(arguments))
        : super.mismatched(chain, arguments);
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof ForeignFunction function
        && function.target().original().equals(target().original());
  }

  @Override
  public int hashCode() {
    return target().original().hashCode();
  }
}
