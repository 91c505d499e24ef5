package jmh;

import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import javax.script.Bindings;
import javax.script.Compilable;
import javax.script.CompiledScript;
import javax.script.Invocable;
import javax.script.ScriptEngine;
import javax.script.ScriptEngineManager;
import javax.script.ScriptException;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** What a call from Java costs, in each engine that has functions and in Rhino. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
// A heap that grows during the run would be timed too, since the system clears each new page.
@Fork(
    value = 1,
    jvmArgs = {"-Xms256m", "-Xmx256m", "-XX:+AlwaysPreTouch"})
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 4, time = 1)
public class Embedding {
  /** For each engine, a function of one line, and then an expression. */
  private static final Map<String, List<String>> SCRIPTS =
      Map.of(
          "rhino", List.of("function twice(n) { return n * 2; }", "x * 2"),
          "mlang", List.of("twice = func(n) { n * 2 }", "x * 2"),
          "micro-en", List.of("def twice(n number) number { return n * 2; }", "x * 2"),
          "micro-ru", List.of("fn twice(n) * n 2;", "* x 2"));

  @Param({"rhino", "mlang", "micro-en", "micro-ru"})
  public String name;

  private ScriptEngine engine;
  private CompiledScript script;
  private CompiledScript besideList;

  @Setup
  public void prepare() throws ScriptException {
    engine = new ScriptEngineManager().getEngineByName(name);
    engine.put("x", 21);
    engine.eval(SCRIPTS.get(name).get(0));
    script = ((Compilable) engine).compile(SCRIPTS.get(name).get(1));
    ScriptEngine other = new ScriptEngineManager().getEngineByName(name);
    other.put("x", 21);
    other.put("unused", IntStream.range(0, 100_000).boxed().toList());
    besideList = ((Compilable) other).compile(SCRIPTS.get(name).get(1));
  }

  @Benchmark
  public Object invokeFunction() throws ScriptException, NoSuchMethodException {
    return ((Invocable) engine).invokeFunction("twice", 21);
  }

  @Benchmark
  public Object compiledScript() throws ScriptException {
    return script.eval();
  }

  @Benchmark
  public Object freshBindings() throws ScriptException {
    Bindings bindings = engine.createBindings();
    bindings.put("x", 21);
    return script.eval(bindings);
  }

  @Benchmark
  public Object unusedList() throws ScriptException {
    return besideList.eval();
  }
}
