package lang.core.internal.coverage;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import lang.core.internal.editing.ToyDialect;
import lang.core.internal.engine.Outcome;
import lang.core.source.Source;
import org.junit.jupiter.api.Test;

/** The counts of a run, as LCOV and as a share of lines. */
class CoverageTest {
  private final Coverage coverage = new Coverage();

  @Test
  void linesAndFunctionsAreCounted() {
    run(
        """
        fun used n {
          if n {
            n + 1
          }
        }
        # no code
        fun unused n {
          n
        }
        used 0
        used 1
        """);
    assertEquals(List.of("SF:main.toy"), records("SF"));
    assertEquals(
        List.of("DA:1,1", "DA:2,2", "DA:3,1", "DA:7,1", "DA:8,0", "DA:10,1", "DA:11,1"),
        records("DA"));
    assertEquals(List.of("LF:7", "LH:6"), records("LF|LH"));
    assertEquals(
        List.of("FN:1,used", "FN:7,unused", "FNDA:2,used", "FNDA:0,unused", "FNF:2", "FNH:1"),
        records("FN.*"));
    assertTrue(coverage.lcov().endsWith("end_of_record\n"));
    assertTrue(coverage.summary().contains("85.7%"), coverage.summary());
  }

  @Test
  void aLineOfSeveralStepsCountsOnceForEachPass() {
    run("if 1 { 2 }");
    assertEquals(List.of("DA:1,1"), records("DA"));
  }

  @Test
  void countsSurviveAnError() {
    assertEquals(1, run("1\n1 / 0\n2").status());
    assertEquals(List.of("DA:1,1", "DA:2,1", "DA:3,0"), records("DA"));
  }

  @Test
  void aFileThatRunsTwiceHasOneRecordWithTheSums() {
    run("1");
    run("1");
    assertEquals(List.of("SF:main.toy", "DA:1,2"), records("SF|DA"));
  }

  @Test
  void functionsOfOneNameAreKeptApart() {
    run("fun f n { n }\nfun f n { n }\nf 1");
    assertEquals(List.of("FNF:2", "FNH:1"), records("FNF|FNH"));
  }

  private Outcome run(String text) {
    return ToyDialect.run(Source.of("main.toy", text), coverage);
  }

  private List<String> records(String tags) {
    return coverage.lcov().lines().filter(line -> line.matches("(" + tags + "):.*")).toList();
  }
}
