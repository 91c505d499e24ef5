package lang.core.internal.script;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.lang.ref.WeakReference;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.LongUnaryOperator;
import java.util.function.Predicate;
import javax.script.Bindings;
import javax.script.ScriptContext;
import javax.script.ScriptEngine;
import javax.script.ScriptException;
import javax.script.SimpleBindings;
import lang.core.Toy;
import lang.core.internal.compiler.Limits;
import lang.core.script.DialectEngineFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The bindings hold the values whenever the host is in control, whatever the caches. */
class EngineTest {
  private final Toy toy = new Toy();

  @ParameterizedTest
  @EnumSource
  void aCallbackSeesAssignmentsAndTheScriptSeesWhatItPuts(Limits limits) throws ScriptException {
    ScriptEngine engine = engine(limits);
    for (Bindings bindings : List.of(engine.createBindings(), new SimpleBindings())) {
      bindings.put("x", 1);
      bindings.put("swap", (LongUnaryOperator) next -> (Long) bindings.put("x", next));
      assertEquals(107L, engine.eval("(set x 7) (add (swap 100) x)", bindings));
    }
  }

  @ParameterizedTest
  @EnumSource
  void aNestedEvaluationLeavesTheOuterBindingsAlone(Limits limits) throws ScriptException {
    ScriptEngine engine = engine(limits);
    Bindings inner = new SimpleBindings();
    engine.put("x", 1);
    engine.put("nest", (Function<Object, Object>) unused -> eval(engine, "(def x 50) x", inner));
    assertEquals(51L, engine.eval("(add (nest 0) x)"));
    assertEquals(List.of(1, 50L), List.of(engine.get("x"), inner.get("x")));
  }

  @ParameterizedTest
  @EnumSource
  void aFunctionThatACallbackReplacesNoLongerRuns(Limits limits) throws ScriptException {
    ScriptEngine engine = engine(limits);
    Bindings bindings = engine.getBindings(ScriptContext.ENGINE_SCOPE);
    engine.put(
        "replace",
        (Function<Object, Object>) unused -> eval(engine, "(set f (fn y 20)) 0", bindings));
    engine.eval("(def f (fn y 1))");
    assertEquals(21L, engine.eval("(add (add (f 0) (replace 0)) (f 0))"));
  }

  @Test
  void aTextThatIsUsedAgainIsNotTranslatedAgain() throws ScriptException {
    ScriptEngine engine = engine(Limits.TINY);
    for (long x = 0; x < 10; x++) {
      assertEquals(
          x + 1, engine.eval("(add x 1)", new SimpleBindings(new HashMap<>(Map.of("x", x)))));
    }
    // Once for a single run, and once for the cache.
    assertEquals(2, toy.translations);
  }

  @ParameterizedTest
  @EnumSource
  void bindingsAreFreedThoughTheirHostFunctionRefersToThem(Limits limits) throws ScriptException {
    ScriptEngine engine = engine(limits);
    List<WeakReference<Bindings>> dropped =
        List.of(usedOnce(engine), usedOnce(engine), usedOnce(engine));
    engine.eval("1");
    System.gc();
    assertTrue(dropped.stream().allMatch(bindings -> bindings.refersTo(null)));
    assertEquals(1L, engine.eval("1"), "the engine has outlived them");
  }

  private static WeakReference<Bindings> usedOnce(ScriptEngine engine) throws ScriptException {
    Bindings bindings = new SimpleBindings();
    bindings.put("count", (LongUnaryOperator) unused -> bindings.size());
    assertEquals(3L, engine.eval("(def f (fn y (add (count 0) y))) (f 1)", bindings));
    return new WeakReference<>(bindings);
  }

  private ScriptEngine engine(Limits limits) {
    return Engine.of(new DialectEngineFactory(toy, "%s") {}, toy, limits);
  }

  private static Object eval(ScriptEngine engine, String text, Bindings bindings) {
    try {
      return engine.eval(text, bindings);
    } catch (ScriptException failure) {
      throw new AssertionError(failure);
    }
  }

  @Test
  void aViewOfTheBindingsThatTheHostHasKeptIsUpToDateInACallback() throws ScriptException {
    ScriptEngine engine = engine(Limits.USUAL);
    Set<Map.Entry<String, Object>> view = engine.getBindings(ScriptContext.ENGINE_SCOPE).entrySet();
    engine.put("x", 1L);
    engine.put("look", (Predicate<Object>) unused -> view.contains(Map.entry("x", 7L)));
    assertEquals(true, engine.eval("(set x 7) (look 0)"));
  }
}
