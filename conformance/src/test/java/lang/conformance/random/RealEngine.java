package lang.conformance.random;

import java.util.List;
import java.util.Map;
import javax.script.Bindings;
import javax.script.Invocable;
import javax.script.ScriptContext;
import javax.script.ScriptEngine;
import javax.script.ScriptException;
import javax.script.SimpleBindings;
import lang.conformance.random.RandomProgram.Term;

/** A script engine with its own bindings, some that it has made, and some of the host's. */
record RealEngine(ScriptEngine engine, List<Bindings> all) implements RandomHost.Machine {
  RealEngine(ScriptEngine engine) {
    this(
        engine,
        List.of(
            engine.getBindings(ScriptContext.ENGINE_SCOPE),
            engine.createBindings(),
            new SimpleBindings()));
  }

  @Override
  public Object eval(Term script, int bindings) {
    try {
      return engine.eval(script.text(), all.get(bindings));
    } catch (ScriptException failure) {
      throw new IllegalStateException(failure);
    }
  }

  @Override
  public Object get(int bindings, String name) {
    return all.get(bindings).get(name);
  }

  @Override
  public void put(int bindings, String name, Object value) {
    all.get(bindings).put(name, value);
  }

  @Override
  public Object call(Object function, long argument) {
    try {
      return ((Invocable) engine).invokeMethod(Map.of("it", function), "it", argument);
    } catch (ScriptException | NoSuchMethodException failure) {
      throw new IllegalStateException(failure);
    }
  }
}
