package lang.core.internal.foreign;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import lang.core.Dialect;
import lang.core.Presentation;
import lang.core.runtime.Closure;
import lang.core.runtime.ForeignFunction;
import lang.core.runtime.RunError;
import lang.core.runtime.Threads;
import lang.core.symbol.Symbol;
import lang.core.value.Exact;
import lang.core.value.Nil;
import org.jspecify.annotations.Nullable;

/**
 * The border of one set of a dialect's variables. Its {@link Presentation} converts data; this adds
 * what is the same for all dialects: functions in both directions, cycles, and saying why not.
 */
public final class Marshaller {
  /** The way in, for a function that has been handed out. */
  public interface Gate {
    @Nullable Object enter(Supplier<@Nullable Object> call);
  }

  /** A value cannot cross. The message reads after "is". */
  public static final class Refusal extends RuntimeException {
    private static final long serialVersionUID = 1;

    Refusal(String reason) {
      super(reason, null, false, false);
    }
  }

  private final Presentation presentation;
  private final boolean takesTurns;
  private final Supplier<Gate> gates;
  private boolean hasImported;
  private boolean hasExported;

  /** {@code gates} gives the gate for a function that is handed out just now. */
  public Marshaller(Dialect dialect, Supplier<Gate> gates) {
    this.presentation = dialect.presentation();
    this.takesTurns = dialect.isConcurrent();
    this.gates = gates;
  }

  public Presentation presentation() {
    return presentation;
  }

  /** Whether any foreign function has come in. */
  public boolean hasImported() {
    return hasImported;
  }

  /** Whether any function has gone out. */
  public boolean hasExported() {
    return hasExported;
  }

  public static boolean isScalar(@Nullable Object java) {
    return java == null
        || java instanceof Number
        || java instanceof String
        || java instanceof Boolean;
  }

  /** Whether a finite Java value is made of scalars, lists and maps alone. */
  public static boolean isData(@Nullable Object java) {
    return isScalar(java) || Threads.deeply(() -> isAllData(java));
  }

  private static boolean isAllData(@Nullable Object java) {
    return java instanceof Collection<?> items
        ? items.stream().allMatch(Marshaller::isAllData)
        : java instanceof Map<?, ?> map
            ? isAllData(map.keySet()) && isAllData(map.values())
            : isScalar(java);
  }

  /** A Java value in the dialect's terms. {@code name} is for any function in it. */
  public Object in(@Nullable Object java, String name) {
    return converted(prepared(java, name));
  }

  /**
   * A Java value that {@link Presentation#fromJava} can take: finite, and with its functions made
   * callable.
   */
  public @Nullable Object prepared(@Nullable Object java, String name) {
    return isScalar(java)
        ? java
        : Threads.<@Nullable Object>deeply(
            () ->
                mapped(
                    java,
                    leaf -> admitted(leaf, name),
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
  public @Nullable Object out(Object value) {
    return exported(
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
  public @Nullable Object exported(@Nullable Object java) {
    return isScalar(java)
        ? java
        : Threads.<@Nullable Object>deeply(
            () -> mapped(java, this::released, Collections.newSetFromMap(new IdentityHashMap<>())));
  }

  /** Calls one of the dialect's functions, with arguments and a result in Java's terms. */
  public @Nullable Object call(Closure function, List<@Nullable Object> arguments) {
    List<@Nullable Object> prepared = new ArrayList<>();
    for (Object argument : arguments) {
      try {
        prepared.add(prepared(argument, "a function that was passed"));
      } catch (Refusal refusal) {
        throw new RunError("argument " + (prepared.size() + 1) + " is " + refusal.getMessage());
      }
    }
    return exported(presentation.call(function, prepared));
  }

  /** The closure behind a function that went out here, or else null. */
  public @Nullable Closure own(@Nullable Object java) {
    return java instanceof ScriptFunction function && function.home == this
        ? function.closure
        : null;
  }

  /** The result of a foreign function, in the dialect's terms. */
  public Object result(@Nullable Object java, String function) {
    try {
      return java == null ? Nil.NIL : in(java, "the result of " + function);
    } catch (Refusal refusal) {
      throw new RunError("the result of " + function + " is " + refusal.getMessage());
    }
  }

  private @Nullable Object admitted(@Nullable Object leaf, String name) {
    if (leaf instanceof ScriptFunction function) {
      return function.home == this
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
    return host == null
        ? leaf
        : foreign(
            name,
            host.parameters(),
            host.result(),
            requireNonNull(leaf),
            arguments -> host.call(name, arguments));
  }

  private @Nullable Object released(@Nullable Object leaf) {
    if (leaf instanceof ForeignFunction function) {
      return function.original();
    }
    hasExported |= !isScalar(leaf);
    return leaf instanceof Closure closure ? new ScriptFunction(this, closure, gates.get()) : leaf;
  }

  private ForeignFunction foreign(
      String name,
      List<Class<?>> parameters,
      Class<?> result,
      Object original,
      Function<List<@Nullable Object>, @Nullable Object> target) {
    hasImported = true;
    Function<Object[], Object> call =
        arguments -> {
          List<@Nullable Object> given = new ArrayList<>();
          for (Object argument : arguments) {
            given.add(out(argument));
          }
          return result(target.apply(given), name);
        };
    return new ForeignFunction(
        name,
        parameters,
        result,
        original,
        this,
        takesTurns ? arguments -> inTurn(call, arguments) : call);
  }

  private synchronized Object inTurn(Function<Object[], Object> call, Object[] arguments) {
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
