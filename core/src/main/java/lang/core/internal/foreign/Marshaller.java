package lang.core.internal.foreign;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import lang.core.Dialect;
import lang.core.Presentation;
import lang.core.internal.runtime.ForeignTarget;
import lang.core.runtime.Closure;
import lang.core.runtime.ForeignFunction;
import lang.core.runtime.RunError;
import lang.core.runtime.Threads;
import lang.core.symbol.Symbol;
import lang.core.value.Exact;
import lang.core.value.Nil;
import org.jspecify.annotations.Nullable;

/**
 * Converts values between a dialect and Java, which is also how they pass between two dialects. The
 * dialect's {@link Presentation} converts data. This class adds what is the same for all dialects:
 * it wraps functions in both directions, unwraps those that come home, refuses cyclic data, and
 * says why a value cannot cross.
 *
 * <p>A value's <em>Java form</em> is made of scalars, lists and maps, with the dialect's closures
 * still in it as they are. Coming in, {@link #wrapHostFunctions} makes that form, and then it is
 * {@linkplain #converted converted}. Going out, {@link #wrapClosures} finishes it.
 */
public final class Marshaller {

  /**
   * Says that a value cannot be converted. Its message completes a sentence such as "argument 1 is
   * ...".
   */
  public static final class Refusal extends RuntimeException {
    private static final long serialVersionUID = 1;

    Refusal(String reason) {
      super(reason, null, false, false);
    }
  }

  private final Presentation presentation;
  private final boolean serialisesCalls;
  private final Object realm;
  private final Boundary boundary;
  private boolean mayCallOut;

  /** Marshallers with the same {@code realm} take each other's functions back as their own. */
  public Marshaller(Dialect dialect, Object realm, Boundary boundary) {
    this.presentation = dialect.presentation();
    this.serialisesCalls = dialect.isConcurrent();
    this.realm = realm;
    this.boundary = boundary;
  }

  public Presentation presentation() {
    return presentation;
  }

  /**
   * Whether the script may have a way to call foreign code. It has once a foreign function has come
   * in, or once one of its objects has crossed as it is, since a function may be put into that
   * outside.
   */
  public boolean mayCallOut() {
    return mayCallOut;
  }

  public static boolean isScalar(@Nullable Object java) {
    return java == null
        || java instanceof Number
        || java instanceof String
        || java instanceof Boolean;
  }

  /** Whether two Java forms are equal, with the keys of their maps in the same order too. */
  public static boolean isSameForm(@Nullable Object a, @Nullable Object b) {
    return isScalar(a) ? Objects.equals(a, b) : Threads.deeply(() -> areSameParts(a, b));
  }

  private static boolean areSameParts(@Nullable Object a, @Nullable Object b) {
    if (a instanceof Map<?, ?> one && b instanceof Map<?, ?> other) {
      return areSameParts(one.keySet(), other.keySet())
          && areSameParts(one.values(), other.values());
    }
    if (!(a instanceof Collection<?> one && b instanceof Collection<?> other)) {
      return Objects.equals(a, b);
    }
    boolean areSame = one.size() == other.size();
    for (Iterator<?> left = one.iterator(), right = other.iterator(); areSame && left.hasNext(); ) {
      areSame = areSameParts(left.next(), right.next());
    }
    return areSame;
  }

  /** A Java value in the dialect's terms. {@code name} is for any function in it. */
  public Object fromJava(@Nullable Object java, String name) {
    return converted(wrapHostFunctions(java, name));
  }

  /**
   * Prepares a Java value for {@link Presentation#fromJava}: it refuses a collection that contains
   * itself, and wraps each function so that the dialect can call it.
   */
  public @Nullable Object wrapHostFunctions(@Nullable Object java, String name) {
    return isScalar(java)
        ? java
        : Threads.<@Nullable Object>deeply(
            () ->
                mapped(
                    java,
                    leaf -> importLeaf(leaf, name),
                    Collections.newSetFromMap(new IdentityHashMap<>())));
  }

  public Object converted(@Nullable Object prepared) {
    Object value =
        isScalar(prepared)
            ? presentation.fromJava(prepared)
            : Threads.<@Nullable Object>deeply(() -> presentation.fromJava(prepared));
    if (value == null) {
      throw new Refusal(reason(prepared));
    }
    return value;
  }

  /** A value of the dialect for Java. */
  public @Nullable Object toJava(Object value) {
    return wrapClosures(
        isScalar(value)
            ? presentation.toJava(value)
            : Threads.<@Nullable Object>deeply(() -> presentation.toJava(value)));
  }

  /** A variable's value for Java, with any functions in it as they are. */
  public @Nullable Object javaForm(Symbol symbol, Object value) {
    return isScalar(value)
        ? presentation.toJava(symbol, value)
        : Threads.<@Nullable Object>deeply(() -> presentation.toJava(symbol, value));
  }

  /** What {@link Presentation#toJava} made, with its functions made callable from outside. */
  public @Nullable Object wrapClosures(@Nullable Object java) {
    return isScalar(java)
        ? java
        : Threads.<@Nullable Object>deeply(
            () ->
                mapped(java, this::exportLeaf, Collections.newSetFromMap(new IdentityHashMap<>())));
  }

  /** Calls one of the dialect's functions, with arguments and a result in Java's terms. */
  public @Nullable Object call(Closure function, List<@Nullable Object> arguments) {
    List<@Nullable Object> prepared = new ArrayList<>();
    for (Object argument : arguments) {
      try {
        prepared.add(wrapHostFunctions(argument, "a function that was passed"));
      } catch (Refusal refusal) {
        throw new RunError("argument " + (prepared.size() + 1) + " is " + refusal.getMessage());
      }
    }
    boundary.willUse(function);
    return wrapClosures(presentation.call(function, prepared));
  }

  /** The closure behind a function that went out here, or else null. */
  public @Nullable Closure unwrapOwnClosure(@Nullable Object java) {
    return java instanceof ScriptFunction function && function.marshaller.realm == realm
        ? function.closure
        : null;
  }

  /** The result of a foreign function, in the dialect's terms. */
  public Object result(@Nullable Object java, String function) {
    try {
      return java == null ? Nil.NIL : fromJava(java, "the result of " + function);
    } catch (Refusal refusal) {
      throw new RunError("the result of " + function + " is " + refusal.getMessage());
    }
  }

  private @Nullable Object importLeaf(@Nullable Object leaf, String name) {
    if (leaf instanceof ScriptFunction function) {
      return function.marshaller.realm == realm
          ? function.closure
          : foreign(
              name,
              Collections.nCopies(function.info().arity(), Object.class),
              Object.class,
              leaf,
              function::invoke);
    }
    HostFunction host =
        isScalar(leaf) || leaf instanceof Closure ? null : HostFunction.of(requireNonNull(leaf));
    mayCallOut |= !isScalar(leaf);
    return host == null
        ? leaf
        : foreign(
            name,
            host.parameters(),
            host.result(),
            requireNonNull(leaf),
            arguments -> host.call(name, arguments));
  }

  private @Nullable Object exportLeaf(@Nullable Object leaf) {
    if (leaf instanceof ForeignFunction function) {
      return function.target().original();
    }
    if (leaf instanceof Closure closure) {
      return new ScriptFunction(this, closure, boundary.gate());
    }
    // A dialect hands out a type as its symbol, which holds no value.
    mayCallOut |= !isScalar(leaf) && !(leaf instanceof Symbol);
    return leaf;
  }

  private ForeignFunction foreign(
      String name,
      List<Class<?>> parameters,
      Class<?> result,
      Object original,
      Function<List<@Nullable Object>, @Nullable Object> target) {
    mayCallOut = true;
    Function<Object[], Object> call =
        arguments -> {
          List<@Nullable Object> given = new ArrayList<>();
          for (Object argument : arguments) {
            given.add(toJava(argument));
          }
          return result(boundary.callOut(() -> target.apply(given)), name);
        };
    return new ForeignFunction(
        new ForeignTarget(
            name,
            parameters,
            result,
            original,
            this,
            serialisesCalls ? arguments -> callSerially(call, arguments) : call));
  }

  private synchronized Object callSerially(Function<Object[], Object> call, Object[] arguments) {
    return call.apply(arguments);
  }

  private String reason(@Nullable Object value) {
    Collection<?> parts =
        value instanceof Collection<?> items
            ? items
            : value instanceof Map<?, ?> map ? map.values() : List.of();
    for (Object part : parts) {
      if (part instanceof Number && presentation.fromJava(part) == null) {
        return "a collection that holds " + Exact.refusal(part);
      }
    }
    return Exact.refusal(value);
  }

  /** A copy of lists and maps in which {@code change} has been applied to all else. */
  private static @Nullable Object mapped(
      @Nullable Object value, UnaryOperator<@Nullable Object> change, Set<Object> around) {
    Collection<?> items =
        value instanceof Collection<?> collection
            ? collection
            : value instanceof Object[] array ? Arrays.asList(array) : null;
    if (items == null && !(value instanceof Map)) {
      return change.apply(value);
    }
    if (!around.add(value)) {
      throw new Refusal("a collection that contains itself");
    }
    Object copy;
    if (items != null) {
      List<@Nullable Object> list = new ArrayList<>(items.size());
      for (Object item : items) {
        list.add(isScalar(item) ? item : mapped(item, change, around));
      }
      copy = Collections.unmodifiableList(list);
    } else {
      Map<@Nullable Object, @Nullable Object> map = new LinkedHashMap<>();
      ((Map<?, ?>) requireNonNull(value))
          .forEach(
              (key, item) -> map.put(mapped(key, change, around), mapped(item, change, around)));
      copy = map;
    }
    around.remove(value);
    return copy;
  }
}
