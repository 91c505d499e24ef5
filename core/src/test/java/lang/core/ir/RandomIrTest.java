package lang.core.ir;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import lang.core.internal.compiler.Limits;
import lang.core.internal.engine.Outcome;
import lang.core.runtime.Slotted;
import lang.core.source.Source;
import lang.core.source.Span;
import lang.core.value.Nil;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.ShrinkingMode;

/**
 * Random IR with what no bundled dialect has together: loops, exits and handlers over variables
 * that change their kind, and mutable objects of hidden classes. The optimised code must note the
 * same values as the plain code.
 */
@PropertyDefaults(shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
public class RandomIrTest {
  private static final Span HERE = Source.of("main", "text").whole();

  /** An object that takes any key. */
  public abstract static class Bag implements Slotted {
    final Map<Object, Object> extra = new HashMap<>();
  }

  public static Object read(Bag bag, Object key) {
    int index = bag.slotKeys().indexOf(key);
    Object value = index < 0 ? bag.extra.getOrDefault(key, Nil.NONE) : bag.slot(index);
    return value == Nil.NONE ? "vacant" : value;
  }

  public static void write(Bag bag, Object key, Object value) {
    int index = bag.slotKeys().indexOf(key);
    if (index < 0) {
      bag.extra.put(key, value);
    } else {
      assertTrue(bag.setSlot(index, value));
    }
  }

  /** Notes a value, and yields a truth that depends on all that has been noted. */
  public static boolean note(List<Object> log, Object value) {
    log.add(String.valueOf(value));
    return Integer.bitCount(log.hashCode()) % 2 == 0;
  }

  public static boolean goesOn(List<Object> log) {
    log.add("round");
    return log.size() % 4 != 0 && log.size() < 300;
  }

  @Property(seed = "1", tries = 200)
  void optimisedCodeNotesTheSameValues(@ForAll long seed) {
    List<Object> plain = notes(seed, Limits.UNOPTIMISED);
    assertEquals(plain, notes(seed, Limits.USUAL));
    assertEquals(plain, notes(seed, Limits.TINY));
  }

  private static List<Object> notes(long seed, Limits limits) {
    Generator generator = new Generator(new Random(seed));
    assertInstanceOf(
        Outcome.Finished.class,
        ControlTest.run(generator.program(), Program.TailCalls.NONE, limits));
    return generator.log;
  }

  private static final class Generator {
    final List<Object> log = new ArrayList<>();
    private final Random random;
    private final List<Var> variables = List.of(new Var("a"), new Var("b"));
    private final Var bag = new Var("bag");
    private final List<Label> labels = new ArrayList<>();
    private int guards;

    Generator(Random random) {
      this.random = random;
    }

    Expr program() {
      return Ir.block(
          new Expr.Let(variables.get(0), Ir.NIL),
          new Expr.Let(variables.get(1), constant()),
          new Expr.Let(bag, newBag()),
          block(3),
          noted(new Expr.Get(variables.get(0))));
    }

    private Expr block(int size) {
      return new Expr.Block(
          Stream.generate(() -> statement(size)).limit(random.nextInt(1, 5)).toList());
    }

    private Expr statement(int size) {
      return switch (random.nextInt(size == 0 ? 6 : 10)) {
        case 0, 1 -> new Expr.Assign(pick(variables), value());
        case 2 -> noted(value());
        case 3 -> {
          String key = key();
          yield Ir.with(
              value(),
              held ->
                  new Expr.SetSlot(
                      new Expr.Get(bag),
                      key,
                      held,
                      call("write", new Expr.Get(bag), new Expr.Const(key), held)));
        }
        case 4 -> new Expr.Assign(bag, newBag());
        case 5 -> new Expr.If(noted(value()), jump(), Ir.SKIP);
        case 6, 7 -> new Expr.If(noted(value()), block(size - 1), block(size - 1));
        case 8 -> loop(size - 1);
        default -> attempt(size - 1);
      };
    }

    /** Half of the bodies never reach their end, as with a {@code return} in a {@code try}. */
    private Expr attempt(int size) {
      Label end = new Label("end");
      guards++;
      Expr body =
          random.nextBoolean()
              ? block(size)
              : Ir.block(
                  new Expr.If(noted(value()), Ir.raise(Ir.NIL, HERE), Ir.SKIP),
                  new Expr.Exit(end, Ir.SKIP));
      guards--;
      return new Expr.Labeled(
          end, Ir.block(new Expr.Try(body, new Var("error"), block(size)), Ir.SKIP));
    }

    private Expr loop(int size) {
      Label end = new Label("end");
      labels.add(end);
      Expr body =
          Ir.block(
              new Expr.If(
                  call("goesOn", new Expr.Const(log)), Ir.SKIP, new Expr.Exit(end, Ir.SKIP)),
              block(size));
      labels.remove(end);
      return new Expr.Labeled(end, new Expr.Loop(body));
    }

    private Expr jump() {
      return guards > 0 && random.nextBoolean()
          ? Ir.raise(Ir.NIL, HERE)
          : labels.isEmpty() ? Ir.SKIP : new Expr.Exit(pick(labels), Ir.SKIP);
    }

    private Expr value() {
      String key = key();
      return switch (random.nextInt(4)) {
        case 0 -> new Expr.Get(pick(variables));
        case 1 ->
            new Expr.GetSlot(
                new Expr.Get(bag), key, call("read", new Expr.Get(bag), new Expr.Const(key)));
        default -> constant();
      };
    }

    private Expr constant() {
      return new Expr.Const(pick(List.of(1.5, 2.5, -0.0, 3L, true, "text", Nil.NIL)));
    }

    private Expr newBag() {
      return new Expr.Construct(
          Bag.class,
          pick(
              List.of(
                  List.of("x"),
                  List.of("x", "y"),
                  List.of("y", "x"),
                  List.of("z", "x"),
                  List.of())),
          List.of());
    }

    private String key() {
      return pick(List.of("x", "y", "z"));
    }

    private Expr noted(Expr value) {
      return call("note", new Expr.Const(log), value);
    }

    private <T> T pick(List<T> choices) {
      return choices.get(random.nextInt(choices.size()));
    }

    private static Expr call(String method, Expr... arguments) {
      return Operation.of(RandomIrTest.class, method).call(HERE, arguments);
    }
  }
}
