package lang.conformance;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.StringReader;
import java.io.StringWriter;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.IntBinaryOperator;
import javax.script.Compilable;
import javax.script.CompiledScript;
import javax.script.Invocable;
import javax.script.ScriptContext;
import javax.script.ScriptEngine;
import javax.script.ScriptEngineManager;
import javax.script.ScriptException;
import javax.script.SimpleBindings;
import javax.script.SimpleScriptContext;
import lang.core.script.DialectEngineFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The dialects as engines of JSR 223. */
class ScriptEngineTest {
  private static final ScriptEngineManager MANAGER = new ScriptEngineManager();

  @ParameterizedTest
  @CsvSource({"micro-ru, * x 2", "ticktock, x * 2", "micro-en, x * 2", "mlang, x * 2"})
  void aCompiledScriptSeesEachSetOfBindings(String id, String doubling) throws ScriptException {
    ScriptEngine engine = MANAGER.getEngineByName(id);
    CompiledScript script = ((Compilable) engine).compile(doubling);
    for (int x = 1; x <= 3; x++) {
      engine.put("x", x);
      assertEquals(2 * x, ((Number) script.eval()).intValue());
      assertEquals(
          20 * x,
          ((Number) script.eval(new SimpleBindings(new HashMap<>(Map.of("x", 10L * x)))))
              .intValue());
    }
  }

  @ParameterizedTest
  @CsvSource({
    "micro-ru, let y 5;",
    "ticktock, let y = 5",
    "micro-en, var y number = 5;",
    "mlang, y = 5"
  })
  void definitionsReachTheBindingsOfTheirOwnEngine(String id, String definition)
      throws ScriptException {
    ScriptEngine engine = MANAGER.getEngineByName(id);
    engine.eval(new StringReader(definition));
    assertEquals(5, ((Number) engine.get("y")).intValue());
    assertThrows(ScriptException.class, () -> MANAGER.getEngineByName(id).eval("y"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "micro-ru|fn applyAsInt(a b) - a b;",
        "micro-en|def applyAsInt(a number, b number) number { return a - b; }",
        "mlang|applyAsInt = func(a, b) { a - b }"
      })
  void functionsAreInvocable(String id, String definition) throws Exception {
    ScriptEngine engine = MANAGER.getEngineByName(id);
    engine.eval(definition);
    Invocable invocable = (Invocable) engine;
    assertEquals(4, ((Number) invocable.invokeFunction("applyAsInt", 7, 3)).intValue());
    assertEquals(4, invocable.getInterface(IntBinaryOperator.class).applyAsInt(7, 3));
    assertNull(invocable.getInterface(Runnable.class));
    assertThrows(NoSuchMethodException.class, () -> invocable.invokeFunction("other"));
    assertThrows(ScriptException.class, () -> invocable.invokeFunction("applyAsInt", 7));
  }

  @ParameterizedTest
  @ValueSource(strings = {"micro-ru", "ticktock"})
  void listsAndMapsConvertBothWays(String id) throws ScriptException {
    ScriptEngine engine = MANAGER.getEngineByName(id);
    engine.put("data", Map.of("key", List.of(1, "two", true)));
    assertEquals(Map.of("key", List.of(1.0, "two", 1.0)), engine.eval("data"));
    assertNull(engine.eval("nil"));
  }

  @Test
  void microEnTradesTypedValues() throws ScriptException {
    ScriptEngine engine = MANAGER.getEngineByName("micro-en");
    engine.put("names", List.of("a", "b"));
    engine.put("flag", true);
    assertEquals(
        Map.of("name", "b", "counts", List.of(1L, 2L), "on", false),
        engine.eval(
            "def S { var name string = names[1]; var counts []number = [1, 2]; var on bool = !flag; } var s S; s"));
  }

  @ParameterizedTest
  @CsvSource({"micro-ru, out inln 2", "ticktock, out(in(2))", "mlang, print(read())"})
  void readersAndWritersAreTheContexts(String id, String echo) throws ScriptException {
    ScriptContext context = new SimpleScriptContext();
    context.setReader(new StringReader("42 7"));
    context.setWriter(new StringWriter());
    MANAGER.getEngineByName(id).eval(echo, context);
    assertEquals("42", context.getWriter().toString().strip());
  }

  @ParameterizedTest
  @MethodSource("lang.conformance.Programs#ids")
  void errorsHaveTheirPlace(String id) {
    ScriptEngine engine = MANAGER.getEngineByName(id);
    engine.put(ScriptEngine.FILENAME, "rules");
    ScriptException error = assertThrows(ScriptException.class, () -> engine.eval("\n  missing"));
    assertEquals(
        List.of("rules", 2, 3),
        List.of(error.getFileName(), error.getLineNumber(), error.getColumnNumber()));
    assertThrows(ScriptException.class, () -> ((Compilable) engine).compile(")"));
  }

  @ParameterizedTest
  @CsvSource({"micro-ru, exit 3", "ticktock, exit(3)"})
  void exitEndsOnlyTheScript(String id, String exit) throws ScriptException {
    ScriptEngine engine = MANAGER.getEngineByName(id);
    assertTrue(
        assertThrows(ScriptException.class, () -> engine.eval(exit))
            .getMessage()
            .contains("status 3"));
    assertEquals(1.0, engine.eval("1"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "micro-ru|fn f(x) f x; outln \"\" f 1",
        "micro-ru|outln \"\" sleep 1000",
        "ticktock|actor A() state __initialization__() message __initialize__(n) n ?? outln(\"\") send __initialize__(1) ; ; ;",
        "micro-en|println(); for { }",
        "mlang|f = func(n) { if (n) { f(n - 1) + f(n - 1) } else { 0 } }; print(); f(99)"
      })
  void interruptingTheCallerCancels(String id, String endless) throws Exception {
    ScriptEngine engine = MANAGER.getEngineByName(id);
    Thread caller = Thread.currentThread();
    engine
        .getContext()
        .setWriter(
            new StringWriter() {
              @Override
              public void flush() {
                caller.interrupt();
              }
            });
    assertEquals(
        "interrupted",
        assertThrows(ScriptException.class, () -> engine.eval(endless)).getMessage());
    assertTrue(Thread.interrupted());
    assertEquals(1, ((Number) engine.eval("1")).intValue());
    awaitNoThreadsOfOurs();
  }

  @Test
  void theHostCanDenyFilesAndTheEnvironment(@TempDir Path folder) throws Exception {
    String load = "load \"" + Files.writeString(folder.resolve("secret.micro"), "42") + "\"";
    ScriptEngine engine = MANAGER.getEngineByName("micro-ru");
    assertEquals(42.0, engine.eval(load));
    assertEquals(System.getenv("PATH"), engine.eval("env \"PATH\""));
    engine.put(DialectEngineFactory.FILES, false);
    engine.put(DialectEngineFactory.ENVIRONMENT, false);
    assertThrows(ScriptException.class, () -> engine.eval(load));
    assertNull(engine.eval("env \"PATH\""));
    assertEquals(2.0, engine.eval("as(load \"std/list/last\"):1 , 2 []"));
  }

  @Test
  void enginesOnDifferentThreadsShareNothing() {
    List<CompletableFuture<Object>> results = new ArrayList<>();
    for (int i = 0; i < 4; i++) {
      String text =
          "var total number; for total < " + (i + 1) * 1_000_000 + " { total = total + 1; } total";
      results.add(
          CompletableFuture.supplyAsync(
              () -> evaluated("micro-en", text), task -> new Thread(task).start()));
    }
    assertEquals(
        List.of(1_000_000L, 2_000_000L, 3_000_000L, 4_000_000L),
        results.stream().map(CompletableFuture::join).toList());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"ticktock|let x = %d", "mlang|f = func() { %d }; f()"})
  void thousandsOfScriptsLeakNothing(String id, String template) throws Exception {
    ScriptEngine engine = MANAGER.getEngineByName(id);
    int before = loadedClasses();
    for (int i = 0; i < 3000; i++) {
      assertEquals(i, ((Number) engine.eval(template.formatted(i))).intValue());
    }
    assertTrue(loadedClasses() - before < 1000, () -> loadedClasses() - before + " classes stay");
    awaitNoThreadsOfOurs();
    assertEquals(1, ((Number) engine.eval("1")).intValue());
  }

  private static Object evaluated(String id, String text) {
    try {
      return MANAGER.getEngineByName(id).eval(text);
    } catch (ScriptException failure) {
      throw new AssertionError(failure);
    }
  }

  private static int loadedClasses() {
    System.gc();
    return ManagementFactory.getClassLoadingMXBean().getLoadedClassCount();
  }

  private static void awaitNoThreadsOfOurs() throws InterruptedException {
    for (Thread thread : Thread.getAllStackTraces().keySet()) {
      if (thread.getName().startsWith("lang-")) {
        thread.join(20_000);
        assertFalse(thread.isAlive(), thread.getName());
      }
    }
  }
}
