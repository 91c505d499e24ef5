package lang.core.internal.runtime;

import java.util.List;
import java.util.function.Function;
import lang.core.diagnostic.Words;
import lang.core.runtime.ForeignFunction;
import lang.core.runtime.RunError;

/**
 * What a {@link ForeignFunction} calls.
 *
 * @param original what Java gets back for the function, and so its identity
 * @param owner see {@link ForeignFunction#owner}
 * @param body takes and yields the caller's own values
 * @param required the class that the callers need its result to be of
 */
public record ForeignTarget(
    String name,
    List<Class<?>> parameters,
    Class<?> result,
    Object original,
    Object owner,
    Function<Object[], Object> body,
    Class<?> required) {
  public ForeignTarget(
      String name,
      List<Class<?>> parameters,
      Class<?> result,
      Object original,
      Object owner,
      Function<Object[], Object> body) {
    this(name, parameters, result, original, owner, body, Object.class);
  }

  public ForeignTarget requiring(Class<?> type) {
    return new ForeignTarget(name, parameters, result, original, owner, body, type);
  }

  /** The result, if it is one that the function's callers can take. */
  public Object checked(Object value) {
    if (!required.isInstance(value)) {
      throw new RunError(
          name
              + " must yield "
              + Words.article(Nouns.of(required))
              + ", but yielded "
              + Words.article(Nouns.of(value.getClass())));
    }
    return value;
  }
}
