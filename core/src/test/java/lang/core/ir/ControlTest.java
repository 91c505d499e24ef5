package lang.core.ir;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import lang.core.Dialect;
import lang.core.Presentation;
import lang.core.Translation;
import lang.core.Unit;
import lang.core.builtin.Library;
import lang.core.internal.compiler.CompileOptions;
import lang.core.internal.compiler.Limits;
import lang.core.internal.engine.Outcome;
import lang.core.internal.engine.Session;
import lang.core.internal.frontend.MapNamespace;
import lang.core.internal.runtime.HostBuilder;
import lang.core.ir.Expr.Block;
import lang.core.ir.Expr.Const;
import lang.core.ir.Expr.Exit;
import lang.core.ir.Expr.Get;
import lang.core.ir.Expr.Labeled;
import lang.core.ir.Expr.Try;
import lang.core.runtime.RunError;
import lang.core.runtime.Stop;
import lang.core.runtime.Thrown;
import lang.core.source.Source;
import lang.core.source.Span;
import lang.core.syntax.Grammar;
import org.junit.jupiter.api.Test;

/** Catching, cleaning up, calls that keep their stack, and calls that remember. */
public class ControlTest {
  private static final Span HERE = Source.of("main", "text").whole();
  private final List<Object> log = new ArrayList<>();
  private final Var error = new Var("error");

  public static Object note(List<Object> log, Object value) {
    log.add(value);
    return value;
  }

  public static Object lookUp(Object key, List<Object> log) {
    return note(log, key);
  }

  public static long add(long a, long b) {
    return a + b;
  }

  public static Object told(RunError error) {
    return error instanceof Thrown thrown ? thrown.value() : error.getMessage();
  }

  @SuppressWarnings("DoNotCallSuggester") // Compiled code calls it.
  public static void stop(Stop reason) {
    throw reason;
  }

  @Test
  void aHandlerGetsErrorsAndThrownValuesInTheMiddleOfAnExpression() {
    assertYields(
        3L,
        call(
            "add",
            number(1),
            new Try(Ir.raise(number(2), HERE), error, call("told", new Get(error)))));
    assertYields(
        "broken", new Try(Ir.fail(HERE, "broken", ""), error, call("told", new Get(error))));
  }

  @Test
  void theInnermostHandlerComesFirstAndMayThrowAgain() {
    Var inner = new Var("inner");
    Expr attempt =
        new Try(
            Ir.raise(number(1), HERE), inner, Ir.block(noted("inner"), Ir.rethrow(new Get(inner))));
    assertYields(1L, new Try(attempt, error, call("told", new Get(error))), "inner");
  }

  @Test
  void aCallInATryIsNoTailCall() {
    Expr thrower = Ir.lambda("thrower", List.of(), null, Ir.raise(number(1), HERE));
    Expr unknown = call("note", new Const(new ArrayList<>()), thrower);
    assertYields(
        2L,
        Ir.call(
            Ir.lambda(
                "f", List.of(), null, new Try(Ir.call(unknown, List.of(), HERE), error, number(2))),
            List.of(),
            HERE));
  }

  @Test
  void aCleanupRunsOnEachWayOut() {
    Label out = new Label("out");
    assertYields(1L, Ir.withCleanup(number(1), noted("done")), "done");
    assertYields(
        2L,
        new Labeled(
            out,
            Ir.block(Ir.withCleanup(new Exit(out, number(2)), noted("done")), noted("skipped"))),
        "done");
    assertYields(
        3L,
        new Try(
            Ir.withCleanup(Ir.raise(number(3), HERE), noted("done")),
            error,
            call("told", new Get(error))),
        "done");
  }

  @Test
  void nothingCatchesAnExitOrACancellation() {
    for (Stop stop : List.of(Stop.exit(3), Stop.cancellation())) {
      Expr body =
          new Try(
              Ir.withCleanup(call("stop", new Const(stop)), noted("cleaned")),
              error,
              noted("caught"));
      assertEquals(
          List.of(stop.status(), List.of()),
          List.of(run(body, Program.TailCalls.ALL, Limits.USUAL).status(), log));
    }
  }

  @Test
  void withoutTailCallsAnEndlessRecursionIsAnErrorThatCanBeCaught() {
    Var self = new Var("f");
    Expr endless =
        Ir.call(
            Ir.lambda("f", List.of(), self, Ir.call(new Get(self), List.of(), HERE)),
            List.of(),
            HERE);
    assertEquals(
        new Outcome.Finished("max recursion level reached"),
        run(
            new Try(endless, error, call("told", new Get(error))),
            Program.TailCalls.NONE,
            Limits.USUAL));
  }

  @Test
  void anInlineCacheLooksUpOnceEachKeyThatItHasRoomFor() {
    Var key = new Var("key");
    Expr lookUp =
        Operation.of(ControlTest.class, "lookUp")
            .remembering()
            .call(HERE, new Get(key), new Const(log));
    Expr calls =
        Ir.with(
            Ir.lambda("f", List.of(key), null, lookUp),
            f ->
                new Block(
                    Ir.each(
                        List.of("a", "b", "a", "a", "b"),
                        text -> Ir.call(f, List.of(new Const(text)), HERE))));
    Map.of(
            Limits.USUAL,
            List.of("a", "b"),
            Limits.TINY,
            List.of("a", "b", "b"),
            Limits.UNOPTIMISED,
            List.of("a", "b", "a", "a", "b"))
        .forEach(
            (limits, lookUps) -> {
              log.clear();
              assertEquals(new Outcome.Finished("b"), run(calls, Program.TailCalls.ALL, limits));
              assertEquals(lookUps, log);
            });
  }

  private void assertYields(Object value, Expr body, Object... notes) {
    for (Limits limits : Limits.values()) {
      log.clear();
      assertEquals(
          List.of(new Outcome.Finished(value), List.of(notes)),
          List.of(run(body, Program.TailCalls.ALL, limits), log));
    }
  }

  static Outcome run(Expr body, Program.TailCalls rule, Limits limits) {
    Dialect none =
        new Dialect("none", "None") {
          @Override
          public Grammar<?, ?> grammar() {
            throw new UnsupportedOperationException();
          }

          @Override
          protected Library builtins() {
            return Library.of();
          }

          @Override
          public Translation translate(Unit unit) {
            return Translation.of("", () -> new Program(body, rule));
          }
        };
    Session session =
        new Session(
            none,
            CompileOptions.DEFAULT.with(limits),
            MapNamespace.ofProgram(),
            HostBuilder.bare(),
            HERE.source());
    return session.runAndWait(() -> session.evaluate(HERE.source()));
  }

  private Expr noted(String text) {
    return call("note", new Const(log), new Const(text));
  }

  private static Expr number(long value) {
    return new Const(value);
  }

  private static Expr call(String method, Expr... arguments) {
    return Operation.of(ControlTest.class, method).call(HERE, arguments);
  }

  public static RunError ofKind(long kind) {
    return new RunError(kind, "failed");
  }

  public static boolean isKind(RunError error, long kind) {
    return error.kind().equals(kind);
  }

  public static Object placeOf(RunError error) {
    return String.valueOf(error.toDiagnostic(new Presentation() {}).span());
  }

  /**
   * Each handler drops one kind and throws the others again. An error that passes them all has its
   * place.
   */
  @Test
  void expectingAnErrorChangesNoResult() {
    Random random = new Random(1);
    for (int program = 0; program < 20; program++) {
      long thrown = random.nextInt(4);
      List<Long> dropped = random.longs(3, 0, 4).boxed().toList();
      Object expected =
          dropped.contains(thrown) ? (Object) (long) dropped.indexOf(thrown) : HERE.toString();
      for (boolean expects : List.of(false, true)) {
        Expr body = call("ofKind", new Const(thrown));
        for (int level = 0; level < dropped.size(); level++) {
          Var caught = new Var("caught");
          Long kind = dropped.get(level);
          Expr handler =
              new Expr.If(
                  call("isKind", new Get(caught), new Const(kind)),
                  number(level),
                  Ir.rethrow(new Get(caught)));
          body = new Try(expects ? Ir.expecting(kind::equals, body) : body, caught, handler);
        }
        assertYields(expected, new Try(body, error, call("placeOf", new Get(error))));
      }
    }
  }
}
