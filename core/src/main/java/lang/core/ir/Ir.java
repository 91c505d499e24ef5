package lang.core.ir;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import lang.core.internal.ir.Children;
import lang.core.internal.runtime.ExpectedErrors;
import lang.core.internal.runtime.Intrinsics;
import lang.core.internal.runtime.Site;
import lang.core.ir.Expr.Block;
import lang.core.ir.Expr.Call;
import lang.core.ir.Expr.Const;
import lang.core.ir.Expr.Get;
import lang.core.ir.Expr.If;
import lang.core.ir.Expr.Lambda;
import lang.core.ir.Expr.Let;
import lang.core.runtime.Closure;
import lang.core.source.Span;
import lang.core.value.Nil;
import org.jspecify.annotations.Nullable;

/** Shorthands for building the IR. */
public final class Ir {
  /** The null value. */
  public static final Expr NIL = new Const(Nil.NIL);

  /** The value of what has none, which a prompt does not show. */
  public static final Expr NONE = new Const(Nil.NONE);

  /** The {@code BOOL} true. */
  public static final Expr TRUE = new Const(true);

  /** The {@code BOOL} false. */
  public static final Expr FALSE = new Const(false);

  /** Does nothing and yields no value. */
  public static final Expr SKIP = new Block(List.of());

  private static final Operation NEW_ARRAY = Operation.of(Intrinsics.class, "newArray");
  private static final Operation STORE = Operation.of(Intrinsics.class, "store");
  private static final Operation LOAD = Operation.of(Intrinsics.class, "load");
  private static final Operation FAIL = Operation.of(Intrinsics.class, "fail");

  private static final Operation RAISE = Operation.of(Intrinsics.class, "raise");
  private static final Operation RETHROW = Operation.of(Intrinsics.class, "rethrow");

  private Ir() {}

  /** Runs the steps in order, and yields the last. */
  public static Expr block(Expr... steps) {
    return new Block(List.of(steps));
  }

  /** Negates a {@code BOOL}. */
  public static Expr not(Expr condition) {
    return new If(condition, FALSE, TRUE);
  }

  /** Evaluates {@code value} once, and hands {@code body} an expression that reads it. */
  public static Expr with(Expr value, UnaryOperator<Expr> body) {
    Var temporary = new Var("it");
    return block(new Let(temporary, value), body.apply(new Get(temporary)));
  }

  /**
   * Adds the evaluation of {@code value} to {@code steps}, and yields an expression that reads it.
   */
  public static Expr kept(Expr value, List<Expr> steps) {
    Var temporary = new Var("it");
    steps.add(new Let(temporary, value));
    return new Get(temporary);
  }

  /** The same for several values, in order. A constant stays as it is, so later code can see it. */
  public static List<Expr> kept(List<Expr> values, List<Expr> steps) {
    List<Expr> kept = new ArrayList<>(values.size());
    for (Expr value : values) {
      kept.add(value instanceof Const ? value : kept(value, steps));
    }
    return kept;
  }

  /** A function of the plain kind, which takes exactly its number of arguments. */
  public static Expr lambda(String name, List<Var> parameters, @Nullable Var self, Expr body) {
    return new Lambda(name, parameters, Type.REF, self, body, Closure.class, name);
  }

  /** A call whose result is a {@code REF}. */
  public static Expr call(Expr callee, List<Expr> arguments, Span span) {
    return new Call(callee, arguments, Type.REF, span);
  }

  /** An {@code Object[]} of the items. */
  public static Expr array(List<Expr> items, Span span) {
    return filled(NEW_ARRAY.call(span, new Const((long) items.size())), STORE, items, span);
  }

  /** Stores the items with {@code store(array, index, item)}, one step each, so any number fits. */
  public static Expr filled(Expr empty, Operation store, List<Expr> items, Span span) {
    return with(
        empty,
        array -> {
          List<Expr> steps = new ArrayList<>();
          for (int i = 0; i < items.size(); i++) {
            steps.add(store.call(span, array, new Const((long) i), items.get(i)));
          }
          steps.add(array);
          return new Block(steps);
        });
  }

  /** An item of an {@code Object[]}, or nil past its end. */
  public static Expr item(Expr array, int index, Span span) {
    return LOAD.call(span, array, new Const((long) index));
  }

  /** A run-time error. */
  public static Expr fail(Span span, String message, String help) {
    return FAIL.call(span, new Const(message), new Const(help));
  }

  /** The same expression with {@code change} applied to each of its direct parts, in order. */
  public static Expr map(Expr expr, UnaryOperator<Expr> change) {
    return Children.replaced(expr, each(Children.of(expr), change));
  }

  /** Throws a value, for a {@link Expr.Try} to catch. */
  public static Expr raise(Expr value, Span span) {
    return RAISE.call(span, value);
  }

  /** Throws again the error that a {@link Expr.Try} has caught, with the place that it had. */
  public static Expr rethrow(Expr error) {
    return RETHROW.call(Site.NOWHERE, error);
  }

  /**
   * Yields the value of {@code body}, and runs {@code cleanup} however the body is left: at its
   * end, by an {@link Expr.Exit}, or by anything that a {@link Expr.Try} can catch.
   */
  public static Expr withCleanup(Expr body, Expr cleanup) {
    return new Cleanup().around(body, cleanup);
  }

  /**
   * Yields the value of {@code body}, with the promise that a {@link Expr.Try} around it will catch
   * the errors of these {@linkplain lang.core.runtime.RunError#kind kinds}, and never throw them
   * again. They then capture no call stack, which makes them many times cheaper.
   */
  public static Expr expecting(Predicate<Object> kinds, Expr body) {
    return with(
        Operation.of(ExpectedErrors.class, "enter").call(Site.NOWHERE, new Const(kinds)),
        entered ->
            withCleanup(
                body, Operation.of(ExpectedErrors.class, "leave").call(Site.NOWHERE, entered)));
  }

  /** Lowers each node. */
  public static <N> List<Expr> each(List<? extends N> nodes, Function<N, Expr> lower) {
    List<Expr> lowered = new ArrayList<>(nodes.size());
    for (N node : nodes) {
      lowered.add(lower.apply(node));
    }
    return lowered;
  }

  /** Lowers a sequence that yields its last node, or nil if it is empty. */
  public static <N> Expr sequence(List<? extends N> nodes, Function<N, Expr> lower) {
    return nodes.isEmpty() ? NIL : new Block(each(nodes, lower));
  }
}
