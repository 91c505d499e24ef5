package lang.cli;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import lang.cli.packaging.Installation;
import org.jacoco.agent.AgentJar;
import org.jacoco.core.analysis.Analyzer;
import org.jacoco.core.analysis.CoverageBuilder;
import org.jacoco.core.analysis.IClassCoverage;
import org.jacoco.core.tools.ExecFileLoader;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The bundled suite alone takes nine in ten branches of each dialect, generated parsers aside. */
@Tag("slow")
class CoverageIT extends EndToEnd {
  /** {@code lang test}, but with the ordinary exit at which JaCoCo writes its data. */
  static final class SuiteRun {
    public static void main(String[] unused) {
      System.exit(Main.run(List.of("test"), new Console(Installation.NONE)).status());
    }
  }

  @Test
  void theSuiteCoversTheDialects() throws IOException {
    AgentJar.extractTo(here.folder().resolve("agent.jar").toFile());
    here.output(
        "LC_ALL=C.UTF-8 \"$JAVA_HOME/bin/java\" -javaagent:agent.jar='includes=lang.*' -XX:StackReservedPages=0"
            + " -cp \"$INSTALL/lib/lang.jar:$CHECKOUT/cli/target/test-classes\" "
            + "'"
            + SuiteRun.class.getName()
            + "'");
    ExecFileLoader run = new ExecFileLoader();
    run.load(here.folder().resolve("jacoco.exec").toFile());
    run.save(new File("target/suite.exec"), false);

    Map<String, Double> percentages = new TreeMap<>();
    CoverageBuilder coverage = new CoverageBuilder();
    new Analyzer(run.getExecutionDataStore(), coverage)
        .analyzeAll(Workspace.HOME.resolve("lib/lang.jar").toFile());
    for (String dialect : List.of("microen", "microru", "mlang", "ticktock")) {
      List<IClassCoverage> written =
          coverage.getClasses().stream()
              .filter(type -> type.getName().startsWith("lang/" + dialect))
              .filter(type -> !type.getName().matches(".*(Lexer|Parser)(\\$.*)?"))
              // A case is one plain run, so none can reach the search, or what only the debugger
              // uses.
              .filter(
                  type ->
                      !type.getName()
                          .matches(
                              ".*/(explore/.*|(MemberAccessor|RecordedScheduler|ActorTask)(\\$.*)?)"))
              .toList();
      percentages.put(
          dialect,
          100.0
              * written.stream().mapToInt(type -> type.getBranchCounter().getCoveredCount()).sum()
              / written.stream().mapToInt(type -> type.getBranchCounter().getTotalCount()).sum());
    }
    percentages.forEach(
        (dialect, percent) -> System.out.printf("%s: %.1f%% of branches%n", dialect, percent));
    assertTrue(Collections.min(percentages.values()) >= 90, percentages.toString());
  }
}
