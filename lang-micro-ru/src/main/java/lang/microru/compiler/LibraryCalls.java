package lang.microru.compiler;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import lang.core.ir.Expr;
import lang.core.ir.Ir;
import lang.core.ir.Label;
import lang.core.ir.Operation;
import lang.core.ir.Type;
import lang.core.ir.Var;
import lang.core.runtime.Closure;
import lang.core.source.Span;
import lang.core.value.ValueLowering;
import lang.microru.runtime.ListLibrary;
import lang.microru.runtime.LoopSteps;
import org.jspecify.annotations.Nullable;

/**
 * Lowers a call of a bundled function that the program is known to have loaded. It is a call of the
 * function's Java method. But a loop that calls a function of the program is inlined, so that
 * inference specialises it for that function:
 *
 * <pre>
 * reduce initial list handler    becomes    result = initial; for each item: result = handler(result, item)
 * </pre>
 *
 * <p>Each loop here must do just what its method in {@link ListLibrary} does. The random programs
 * on data, in {@code RandomProgramsTest}, compare the two.
 */
final class LibraryCalls {
  private static final Operation IS_BELOW = step("isBelow");
  private static final Operation NEXT = step("next");
  private static final Operation LENGTH = step("length");
  private static final Operation NEW_ARRAY = step("newArray");
  private static final Operation ITEM = step("item");
  private static final Operation STORE = step("store");
  private static final Operation ITEMS = step("items");
  private static final Operation LIST = step("list");
  private static final Operation SELECTION = step("selection");

  private final Lowering lowering;
  private final ValueLowering values;

  LibraryCalls(Lowering lowering, ValueLowering values) {
    this.lowering = lowering;
    this.values = values;
  }

  /** The arguments are raw, as any function of the program gets them. */
  Expr call(Operation function, List<Expr> arguments, boolean inlines, Span span) {
    List<Expr> steps = new ArrayList<>();
    List<Expr> held = Ir.kept(arguments, steps);
    Expr general = function.call(span, held);
    Expr loop = !inlines ? null : new InlinedLoop(function, held, span).code();
    // The method reports an argument that is no function.
    Class<?>[] types = function.general().getParameterTypes();
    for (int i = 0; loop != null && i < types.length; i++) {
      loop =
          types[i] == Closure.class
              ? new Expr.If(new Expr.Is(held.get(i), Closure.class), loop, general)
              : loop;
    }
    steps.add(loop != null ? loop : general);
    return new Expr.Block(steps);
  }

  private static Operation step(String method) {
    return Operation.of(LoopSteps.class, method);
  }

  /** The loop of one call. */
  private final class InlinedLoop {
    private final Operation function;
    private final List<Expr> arguments;
    private final Span span;
    private final List<Expr> steps = new ArrayList<>();

    InlinedLoop(Operation function, List<Expr> arguments, Span span) {
      this.function = function;
      this.arguments = arguments;
      this.span = span;
    }

    /** Null for a function that is left to its method. */
    @Nullable Expr code() {
      Expr result =
          switch (function.name()) {
            case "std/while" -> repeat(arguments.get(0), arguments.get(1), arguments.get(2));
            case "std/list/generate" ->
                generate(arguments.get(0), arguments.get(1), arguments.get(2));
            case "std/list/for_each" -> forEach(arguments.get(0), arguments.get(1));
            case "std/list/map" -> map(arguments.get(0), arguments.get(1));
            case "std/list/filter" -> filter(arguments.get(0), arguments.get(1));
            case "std/list/reduce" -> reduce(arguments.get(0), arguments.get(1), arguments.get(2));
            default -> null;
          };
      return result == null ? null : Ir.block(new Expr.Block(steps), result);
    }

    private Expr repeat(Expr initial, Expr checker, Expr handler) {
      Var value = variable("value", lowering.force(initial, Lowering.Goal.FORCED, span));
      Expr now = new Expr.Get(value);
      steps.add(loop(holds(checker, now), new Expr.Assign(value, apply(handler, now))));
      return now;
    }

    private Expr generate(Expr initial, Expr number, Expr generator) {
      Var value = variable("value", lowering.force(initial, Lowering.Goal.FORCED, span));
      Expr now = new Expr.Get(value);
      Expr items = Ir.kept(NEW_ARRAY.call(span, checked("size", number)), steps);
      steps.add(STORE.call(span, items, new Expr.Const(0L), now));
      overIndexes(
          items,
          1,
          index ->
              Ir.block(
                  new Expr.Assign(value, apply(generator, now)),
                  STORE.call(span, items, index, now)));
      return LIST.call(span, items);
    }

    private Expr forEach(Expr list, Expr handler) {
      Expr items = itemsOf(checked("listOf", list));
      overIndexes(items, 0, index -> apply(handler, ITEM.call(span, items, index)));
      return Ir.NIL;
    }

    private Expr map(Expr list, Expr handler) {
      Expr items = itemsOf(checked("listOf", list));
      Expr results = arrayLike(items);
      overIndexes(
          items,
          0,
          index -> STORE.call(span, results, index, apply(handler, ITEM.call(span, items, index))));
      return LIST.call(span, results);
    }

    private Expr filter(Expr list, Expr handler) {
      Expr source = Ir.kept(checked("listOf", list), steps);
      Expr items = itemsOf(source);
      Expr chosen = arrayLike(items);
      Var count = variable("count", new Expr.Const(0L));
      overIndexes(
          items,
          0,
          index ->
              Ir.with(
                  ITEM.call(span, items, index),
                  item ->
                      new Expr.If(
                          holds(handler, item),
                          Ir.block(
                              STORE.call(span, chosen, new Expr.Get(count), item),
                              increment(count)),
                          Ir.SKIP)));
      return SELECTION.call(span, source, chosen, new Expr.Get(count));
    }

    private Expr reduce(Expr initial, Expr list, Expr handler) {
      Var result = variable("result", lowering.force(initial, Lowering.Goal.FORCED, span));
      Expr items = itemsOf(checked("listOf", list));
      overIndexes(
          items,
          0,
          index ->
              new Expr.Assign(
                  result, apply(handler, new Expr.Get(result), ITEM.call(span, items, index))));
      return new Expr.Get(result);
    }

    private void overIndexes(Expr array, long first, UnaryOperator<Expr> body) {
      Expr length = Ir.kept(LENGTH.call(span, array), steps);
      Var index = variable("index", new Expr.Const(first));
      Expr now = new Expr.Get(index);
      steps.add(
          loop(IS_BELOW.call(span, now, length), Ir.block(body.apply(now), increment(index))));
    }

    private Expr loop(Expr condition, Expr body) {
      Label end = new Label("end");
      return new Expr.Labeled(
          end,
          new Expr.Loop(
              Ir.block(new Expr.If(condition, Ir.SKIP, new Expr.Exit(end, Ir.SKIP)), body)));
    }

    private Var variable(String name, Expr initial) {
      Var variable =
          new Var(
              name,
              initial instanceof Expr.Const constant && constant.value() instanceof Long
                  ? Type.LONG
                  : Type.REF);
      steps.add(new Expr.Let(variable, initial));
      return variable;
    }

    private Expr increment(Var counter) {
      return new Expr.Assign(counter, NEXT.call(span, new Expr.Get(counter)));
    }

    private Expr itemsOf(Expr list) {
      return Ir.kept(ITEMS.call(span, list), steps);
    }

    private Expr arrayLike(Expr array) {
      return Ir.kept(NEW_ARRAY.call(span, LENGTH.call(span, array)), steps);
    }

    private Expr apply(Expr handler, Expr... operands) {
      return Ir.call(handler, List.of(operands), span);
    }

    private Expr holds(Expr checker, Expr value) {
      return values.isTrue(apply(checker, value), span);
    }

    /** Forces and checks an argument, with the bundled function's name in any error. */
    private Expr checked(String method, Expr argument) {
      return Operation.of(ListLibrary.class, method)
          .asBuiltin(function.name(), "")
          .call(span, argument);
    }
  }
}
