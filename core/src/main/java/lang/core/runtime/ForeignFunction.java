package lang.core.runtime;

import java.util.List;
import java.util.function.Function;
import lang.core.diagnostic.Words;
import lang.core.internal.Internal;
import lang.core.internal.runtime.Nouns;

/**
 * A function of a Java host or of another dialect, as programs call it: with their own values. A
 * dialect meets one in {@link lang.core.Presentation#fromJava} and {@link
 * lang.core.Presentation#symbolFor}.
 */
public final class ForeignFunction extends Closure {
  private final String name;
  private final List<Class<?>> parameters;
  private final Class<?> result;
  private final Object original;
  private final Object owner;
  private final Function<Object[], Object> body;
  private final Class<?> required;

  /** {@code original} is what Java gets back for the function. */
  @Internal
  public ForeignFunction(
      String name,
      List<Class<?>> parameters,
      Class<?> result,
      Object original,
      Object owner,
      Function<Object[], Object> body) {
    this(name, parameters, result, original, owner, body, Object.class);
  }

  private ForeignFunction(
      String name,
      List<Class<?>> parameters,
      Class<?> result,
      Object original,
      Object owner,
      Function<Object[], Object> body,
      Class<?> required) {
    this.name = name;
    this.parameters = parameters;
    this.result = result;
    this.original = original;
    this.owner = owner;
    this.body = body;
    this.required = required;
  }

  /** The Java types of the parameters; {@code Object} where the function declares none. */
  public List<Class<?>> parameters() {
    return parameters;
  }

  /** The Java type of the result; {@code Object} if the function declares none. */
  public Class<?> result() {
    return result;
  }

  /**
   * Stands for the file or the host that the function belongs to. In a concurrent dialect, calls of
   * functions with one owner run one at a time, so a scheduler can tell which calls would wait.
   */
  public Object owner() {
    return owner;
  }

  /** The same function, but it is an error if its result is no instance of {@code type}. */
  public ForeignFunction yielding(Class<?> type) {
    return new ForeignFunction(name, parameters, result, original, owner, body, type);
  }

  @Internal
  public Object original() {
    return original;
  }

  /** The result, if it is one that the function's callers can take. */
  @Internal
  public Object checked(Object value) {
    if (!accepts(value)) {
      throw new RunError(
          name
              + " must yield "
              + Words.article(Nouns.of(required))
              + ", but yielded "
              + Words.article(Nouns.of(value.getClass())));
    }
    return value;
  }

  @Internal
  public boolean accepts(Object value) {
    return required.isInstance(value);
  }

  @Override
  public Info info() {
    return new Info(name, parameters.size(), name);
  }

  @Override
  protected Object mismatched(long chain, Object[] arguments) {
    return arguments.length == parameters.size()
        ? checked(body.apply(arguments))
        : super.mismatched(chain, arguments);
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof ForeignFunction function && function.original.equals(original);
  }

  @Override
  public int hashCode() {
    return original.hashCode();
  }
}
