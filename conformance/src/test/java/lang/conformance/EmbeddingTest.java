package lang.conformance;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.Reader;
import java.io.StringWriter;
import java.lang.management.ManagementFactory;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntBinaryOperator;
import java.util.function.IntSupplier;
import java.util.function.Supplier;
import java.util.function.ToLongBiFunction;
import javax.script.Bindings;
import javax.script.Compilable;
import javax.script.CompiledScript;
import javax.script.Invocable;
import javax.script.ScriptContext;
import javax.script.ScriptEngine;
import javax.script.ScriptEngineFactory;
import javax.script.ScriptEngineManager;
import javax.script.ScriptException;
import javax.script.SimpleBindings;
import javax.script.SimpleScriptContext;
import lang.core.runtime.Closure;
import lang.core.script.DialectEngineFactory;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** What crosses between a host and its scripts: values, bindings and functions. */
class EmbeddingTest {
  public interface Shout {
    String shout(String text, int times);
  }

  @ParameterizedTest
  @MethodSource("lang.conformance.Programs#ids")
  void aNumberArrivesExactlyOrIsNamed(String id) throws ScriptException {
    ScriptEngine engine = engine(id);
    long odd = (1L << 53) + 1;
    for (Number number :
        List.of(BigInteger.valueOf(odd), BigDecimal.valueOf(odd), new AtomicLong(odd), odd)) {
      engine.put("x", number);
      if (id.equals("mlang") || id.equals("micro-en")) {
        assertEquals(odd, engine.eval("x"));
      } else {
        assertFails(engine, "x", "the binding x is 9007199254740993, which no number");
      }
    }
    engine.put("x", BigInteger.TWO.pow(64).add(BigInteger.ONE));
    assertFails(engine, "x", "the binding x is 18446744073709551617");
    assertEquals(1, ((Number) engine.eval("1")).intValue());
  }

  @Test
  void aResultThatDoesNotFitItsMethodIsAnError() throws ScriptException {
    ScriptEngine engine = engine("mlang");
    engine.eval("getAsInt = func() { 4294967297 }");
    assertThrows(
        ClassCastException.class, ((Invocable) engine).getInterface(IntSupplier.class)::getAsInt);
  }

  @Test
  void aCyclicListHarmsOnlyAScriptThatUsesIt() throws ScriptException {
    ScriptEngine engine = engine("micro-ru");
    List<Object> cycle = new ArrayList<>();
    cycle.add(cycle);
    engine.put("cycle", cycle);
    assertEquals(3.0, engine.eval("+ 1 2"));
    assertFails(engine, "size cycle", "the binding cycle is a collection that contains itself");
  }

  @SuppressWarnings("serial")
  private static final class PlainBindings extends HashMap<String, Object> implements Bindings {}

  /** The model: a function sees the binding that there is now, unless that is no whole number. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "mlang|f = func() { x }|x = x + 1",
        "micro-en|def f() number { return x; }|x = x + 1;"
      })
  void bindingsFollowAPlainModel(String id, String definition, String increment) throws Exception {
    Random random = new Random(1);
    for (int round = 0; round < 20; round++) {
      ScriptEngine engine = engine(id);
      Bindings bindings = round % 2 == 0 ? new PlainBindings() : engine.createBindings();
      engine.setBindings(bindings, ScriptContext.ENGINE_SCOPE);
      Long model = 1L;
      bindings.put("x", model);
      engine.eval(definition);
      for (int step = 0; step < 40; step++) {
        int action = random.nextInt(6);
        if (action == 0) {
          model = random.nextLong() / 2;
          bindings.put("x", model);
        }
        if (action == 1) {
          model = null;
          bindings.remove("x");
        }
        if (action == 2) {
          model = null;
          bindings.put("x", 3.5);
        }
        if (action == 3 && model != null) {
          engine.eval(definition);
        }
        if (action == 4 && model != null) {
          engine.eval(increment);
          model++;
          assertEquals(model, bindings.get("x"));
        }
        Callable<Object> call =
            random.nextBoolean()
                ? () -> engine.eval("f()")
                : () -> ((Invocable) engine).invokeFunction("f");
        if (model == null) {
          assertThrows(ScriptException.class, call::call);
        } else {
          assertEquals(model, call.call());
        }
      }
    }
  }

  @Test
  void eachSetOfBindingsKeepsItsOwnFunctionsAndAFunctionItsOwnVariables() throws ScriptException {
    ScriptEngine engine = engine("micro-ru");
    Bindings a = new SimpleBindings(new HashMap<>(Map.of("x", 1)));
    Bindings b = new SimpleBindings(new HashMap<>(Map.of("x", 2)));
    engine.eval("fn f(y) + x y;", a);
    engine.eval("fn f(y) * x y;", b);
    engine.eval("let x 100;", a);
    assertEquals(
        List.of(11.0, 20.0, 100.0),
        List.of(engine.eval("f 10", a), engine.eval("f 10", b), a.get("x")));
  }

  @Test
  void arraysThatTwoVariablesShareStayShared() throws ScriptException {
    ScriptEngine engine = engine("micro-en");
    engine.eval("var a [2]number; var b [2]number = a;");
    engine.eval("a[0] = 7;");
    assertEquals(List.of(List.of(7L, 0L), 7L), List.of(engine.get("b"), engine.eval("b[0]")));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "micro-ru|let y * x 2; fn() y; y",
        "ticktock|let y = x * 2 y",
        "micro-en|var y number = x * 2; y",
        "mlang|y = x * 2; (func() { y })()"
      })
  void freshBindingsNeedNoNewClassesOrThreads(String id, String text) throws ScriptException {
    CompiledScript script = ((Compilable) engine(id)).compile(text);
    long classes = 0;
    long threads = 0;
    for (int x = 0; x < 20_000; x++) {
      if (x == 10_000) {
        classes = ManagementFactory.getClassLoadingMXBean().getTotalLoadedClassCount();
        threads = ManagementFactory.getThreadMXBean().getTotalStartedThreadCount();
      }
      Bindings bindings = new SimpleBindings(new HashMap<>(Map.of("x", x)));
      assertEquals(2 * x, ((Number) script.eval(bindings)).intValue());
      assertEquals(2 * x, ((Number) bindings.get("y")).intValue());
    }
    assertTrue(ManagementFactory.getClassLoadingMXBean().getTotalLoadedClassCount() - classes < 50);
    assertTrue(ManagementFactory.getThreadMXBean().getTotalStartedThreadCount() - threads < 50);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "micro-ru|fn f(n) if n fn() ++ f -- n; 0; f 1000000",
        "micro-ru|let map:2 load \"std/list/map\"; fn f(n) if n fn() + 100 head map , n [] fn(x) f - x 100;; 0; f 1000000",
        "micro-ru|fn f(n x) if n fn() f -- n , x []; x; let deep f 100000 []; * == deep f 100000 [] * 5 - size str deep 2",
        "micro-en|def f(n number) number { if n == 0 { return 0; } return 1 + f(n - 1); } f(1000000)",
        "mlang|g = func(n) { if (n) { 1 + f(n - 1) } else { 0 } }; f = if (read()) { print } else { g }; f(1000000)"
      })
  void deepCallsWorkFromASmallStack(String id, String text) throws Exception {
    ScriptEngine engine = engine(id);
    engine.getContext().setReader(Reader.nullReader());
    FutureTask<Object> task = new FutureTask<>(() -> engine.eval(text));
    new Thread(null, task, "host", 256 << 10).start();
    assertEquals(1_000_000, ((Number) task.get()).intValue());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "micro-ru|+ 1 minus 9 3",
        "ticktock|1 + minus(9, 3)",
        "micro-en|1 + minus(9, 3)",
        "mlang|1 + minus(9, 3)"
      })
  void aFunctionOfTheHostIsCalledAndMayFailOrCallBack(String id, String text)
      throws ScriptException {
    ScriptEngine engine = engine(id);
    engine.put("minus", (IntBinaryOperator) (a, b) -> a - b);
    assertEquals(7, ((Number) engine.eval(text)).intValue());
    engine.put(
        "minus",
        (IntBinaryOperator)
            (a, b) ->
                Assertions.assertDoesNotThrow(() -> (Number) engine.eval(a + "" + b)).intValue());
    assertEquals(94, ((Number) engine.eval(text)).intValue());
    RuntimeException thrown = new IllegalStateException("no stock");
    engine.put(
        "minus",
        (IntBinaryOperator)
            (a, b) -> {
              throw thrown;
            });
    ScriptException failure = assertFails(engine, "\n" + text, "minus failed: no stock");
    assertEquals(List.of(2, thrown), List.of(failure.getLineNumber(), failure.getCause()));
  }

  @Test
  void anActorMayCallAHostThatCallsBack() throws ScriptException {
    ScriptEngine engine = engine("ticktock");
    List<Object> seen = new ArrayList<>();
    engine.put(
        "ask",
        (Consumer<Object>)
            text -> seen.add(Assertions.assertDoesNotThrow(() -> engine.eval((String) text))));
    engine.eval(Programs.handler("ask(\"6 * 7\") sleep(0.01) ask(\"1\")"));
    assertEquals(List.of(42.0, 1.0), seen);
  }

  @Test
  void microEnKnowsTheTypesOfAHostsFunction() throws ScriptException {
    ScriptEngine engine = engine("micro-en");
    engine.put("shout", (Shout) String::repeat);
    assertEquals("abab", engine.eval("shout(\"ab\", 2)"));
    assertFails(engine, "shout(2, 2)", "expected string found number");
    assertFails(engine, "shout(\"ab\", 4294967298)", "argument 2 of shout is 4294967298");
  }

  @Test
  void anObjectThatMerelyHasSuchAnInterfaceIsNoFunction() {
    ScriptEngine engine = engine("mlang");
    engine.put("stream", new ByteArrayOutputStream());
    assertFails(engine, "stream()", "has no form for");
  }

  @Test
  void aFunctionGoesToTheHostAndToAnotherDialect() throws Exception {
    ScriptEngine mlang = engine("mlang");
    ScriptEngine microRu = engine("micro-ru");
    mlang.put(
        "apply",
        (ToLongBiFunction<Object, Object>) (f, x) -> (Long) ((Closure) f).apply(new Object[] {x}));
    assertEquals(
        6L, mlang.eval("k = 1; twice = func(f, x) { f(f(x)) + k }; apply(func(x) { x + k }, 5)"));
    microRu.put("twice", mlang.get("twice"));
    mlang.put("k", 100);
    assertEquals(145.0, microRu.eval("twice fn(x) * x 3; 5"));
    assertFails(microRu, "twice fn(x) x; 0.5", "argument 2 is 0.5");
  }

  @Test
  void theRestOfTheContractHolds(@TempDir Path folder) throws Exception {
    ScriptEngine engine = engine("micro-ru");
    engine.eval("fn f(x) ++ x;");
    engine.setBindings(engine.getBindings(ScriptContext.ENGINE_SCOPE), ScriptContext.GLOBAL_SCOPE);
    engine.setBindings(engine.createBindings(), ScriptContext.ENGINE_SCOPE);
    assertEquals(2.0, ((Invocable) engine).invokeFunction("f", 1));
    Files.writeString(folder.resolve("beside.micro"), "42");
    engine.put(ScriptEngine.FILENAME, folder.resolve("main.micro").toString());
    assertEquals(42.0, engine.eval("load \"beside\""));
    RuntimeException thrown = new IllegalStateException("closed");
    engine
        .getContext()
        .setWriter(
            new StringWriter() {
              @Override
              public void flush() {
                throw thrown;
              }
            });
    assertSame(
        thrown, assertFails(engine, "outln \"a\"", "cannot write the output: closed").getCause());
    assertThrows(
        IllegalArgumentException.class, () -> ((Invocable) engine).invokeMethod("text", "f"));
    assertThrows(NullPointerException.class, () -> ((Invocable) engine).invokeFunction(null));
  }

  @ParameterizedTest
  @MethodSource("lang.conformance.Programs#ids")
  void theFactorysProgramRuns(String id) throws ScriptException {
    ScriptEngine engine = engine(id);
    ScriptEngineFactory factory = engine.getFactory();
    engine.getContext().setWriter(new StringWriter());
    engine.eval(
        factory.getProgram(
            factory.getOutputStatement("1"), factory.getOutputStatement("2"), "3", "4"));
    assertEquals("1\n2\n", engine.getContext().getWriter().toString().replace(" ", ""));
  }

  private static ScriptException assertFails(ScriptEngine engine, String text, String message) {
    ScriptException failure = assertThrows(ScriptException.class, () -> engine.eval(text));
    assertTrue(failure.getMessage().contains(message), failure.getMessage());
    return failure;
  }

  private static ScriptEngine engine(String id) {
    return new ScriptEngineManager().getEngineByName(id);
  }

  @Test
  void rowsAreSharedOnlyWithinOneScriptAndUntilTheHostPutsOthers() throws ScriptException {
    ScriptEngine engine = new ScriptEngineManager().getEngineByName("micro-en");
    Supplier<Object> zeros = () -> List.of(List.of(0L), List.of(0L));
    engine.put("rows", zeros.get());
    engine.put("idle", (Runnable) () -> {});
    engine.put("renew", (Runnable) () -> engine.put("rows", zeros.get()));
    engine.put(
        "nest",
        (Callable<Object>)
            () -> {
              engine.eval("rows[1] = rows[0];");
              return engine.eval("rows[0][0] = 2;");
            });
    engine.eval("rows[1] = rows[0]; renew(); rows[0][0] = 1;");
    assertEquals("[[1], [0]]", engine.get("rows").toString());
    engine.eval("nest();");
    assertEquals("[[2], [1]]", engine.get("rows").toString());
    engine.eval("rows[1] = rows[0]; idle(); rows[0][0] = 3;");
    assertEquals("[[3], [3]]", engine.get("rows").toString());
  }

  @Test
  void aNestedEvaluationMayGiveUpAPermission() throws ScriptException {
    ScriptEngine engine = new ScriptEngineManager().getEngineByName("micro-ru");
    Bindings denied =
        new SimpleBindings(new HashMap<>(Map.of(DialectEngineFactory.ENVIRONMENT, false)));
    engine.put(
        "nest",
        (Function<Object, Object>)
            unused -> {
              assertNull(assertDoesNotThrow(() -> engine.eval("env \"PATH\"", denied)));
              return 0;
            });
    assertEquals(System.getenv("PATH"), engine.eval("nest 0 env \"PATH\""));
  }

  @Test
  void compilingReportsTheLexersErrorsToo() {
    Compilable engine = (Compilable) new ScriptEngineManager().getEngineByName("mlang");
    assertEquals(
        3,
        assertThrows(ScriptException.class, () -> engine.compile("1 \u2013 2")).getColumnNumber());
  }

  @Test
  void aNestedScriptWritesToItsOwnWriter() throws ScriptException {
    ScriptEngine engine = new ScriptEngineManager().getEngineByName("mlang");
    StringWriter outer = new StringWriter();
    StringWriter inner = new StringWriter();
    ScriptContext nested = new SimpleScriptContext();
    nested.setWriter(inner);
    engine.getContext().setWriter(outer);
    engine.put("h", (Callable<Object>) () -> engine.eval("print(2)", nested));
    engine.eval("print(1); h(); print(3)");
    assertEquals("13", outer.toString().replaceAll("\\s", ""));
    assertEquals("2", inner.toString().strip());
  }

  @Test
  void theLengthOfAReplacedArrayIsNotTheOldOne() {
    ScriptEngine engine = new ScriptEngineManager().getEngineByName("micro-en");
    engine.put("a", List.of(1, 2));
    engine.put("h", (Runnable) () -> engine.put("a", List.of(7, 8, 9)));
    assertEquals(
        "the binding a is now of another type, [3]number, and this code was compiled for [2]number",
        assertThrows(ScriptException.class, () -> engine.eval("h(); len(a);")).getMessage());
  }
}
