package lang.conformance.random;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Random;
import javax.script.ScriptEngine;
import javax.script.ScriptEngineManager;
import lang.conformance.Programs;
import lang.core.internal.compiler.Limits;
import lang.core.internal.script.Engine;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.ShrinkingMode;

/** No cache of a script engine shows: under all limits, a host observes what the model gives. */
@PropertyDefaults(shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
class RandomHostsTest {
  private static final ScriptEngineManager MANAGER = new ScriptEngineManager();

  @Property(seed = "1")
  void aHostObservesWhatTheModelGives(@ForAll Random seeds) {
    String id = List.of("mlang", "micro-en", "micro-ru").get(seeds.nextInt(3));
    Limits limits = List.of(Limits.values()).get(seeds.nextInt(Limits.values().length));
    long seed = seeds.nextLong();
    ScriptEngine engine =
        Engine.of(MANAGER.getEngineByName(id).getFactory(), Programs.DIALECTS.get(id), limits);
    assertEquals(
        String.join("\n", RandomHost.observe(id, seed, new ModelEngine())),
        String.join("\n", RandomHost.observe(id, seed, new RealEngine(engine))),
        id + ", " + limits + ", seed " + seed);
  }
}
