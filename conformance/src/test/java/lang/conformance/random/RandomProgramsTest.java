package lang.conformance.random;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import javax.script.ScriptEngine;
import javax.script.ScriptEngineManager;
import javax.script.ScriptException;
import lang.conformance.Implementation.Run;
import lang.conformance.Programs;
import lang.conformance.random.RandomProgram.Jump;
import lang.conformance.random.RandomProgram.Scope;
import lang.conformance.random.RandomProgram.Term;
import lang.core.internal.compiler.Limits;
import lang.core.internal.runtime.HostBuilder;
import lang.core.source.Source;
import net.jqwik.api.Assume;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.ShrinkingMode;

/** Compiled programs print what the evaluator prints, and fail where it fails. */
@PropertyDefaults(shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
class RandomProgramsTest {
  @Property(seed = "1")
  void mlang(@ForAll Random seeds) {
    compare("mlang", new RandomMLang(seeds.nextLong()));
  }

  @Property(seed = "2")
  void microEn(@ForAll Random seeds) {
    compare("micro-en", new RandomMicroEn(seeds.nextLong()));
  }

  @Property(seed = "3")
  void microRu(@ForAll Random seeds) {
    compare("micro-ru", new RandomMicroRu(seeds.nextLong()));
  }

  @Property(seed = "5", tries = 100)
  void data(@ForAll Random seeds) {
    compare("micro-ru", new RandomData(seeds.nextLong()));
  }

  @Property(seed = "4")
  void ticktock(@ForAll Random seeds) {
    compare("ticktock", new RandomTickTock(seeds.nextLong()));
  }

  private static void compare(String id, RandomProgram generator) {
    Term program = generator.program();
    String error = "";
    try {
      program.in(Scope.inside(null));
    } catch (Jump end) {
      Assume.that(end.kind == Jump.Kind.ERROR);
      error = (String) end.value;
    }
    Source source = Source.of("random", program.text());
    List<Run> runs =
        new ArrayList<>(List.of(Programs.run(id, source, HostBuilder.bare(), "", Limits.TINY)));
    if (!Boolean.getBoolean("random.onlyTiny")) {
      runs.add(Programs.run(id, source, HostBuilder.bare(), ""));
      runs.add(Programs.run(id, source, HostBuilder.bare(), "", Limits.UNOPTIMISED));
      runs.add(asEntry(id, program.text()));
    }
    for (Run run : runs) {
      String context = program + "\n" + run.err();
      assertEquals(generator.output.toString(), run.out(), context);
      assertEquals(error.isEmpty() ? 0 : 1, run.status(), context);
      assertTrue(run.err().contains(error), error + " in " + context);
    }
  }

  /** An entry of a session keeps its top-level variables in another way than a program. */
  private static Run asEntry(String id, String text) {
    ScriptEngine engine = new ScriptEngineManager().getEngineByName(id);
    StringWriter out = new StringWriter();
    engine.getContext().setWriter(out);
    try {
      engine.eval(text);
      return new Run(0, out.toString(), "");
    } catch (ScriptException failure) {
      return new Run(1, out.toString(), failure.getMessage());
    }
  }
}
