package lang.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

/** The example languages, built once from the unpacked archive. */
final class Plugins {
  static final String MAVEN =
      "LC_ALL=C.UTF-8 MAVEN_OPTS=-XX:TieredStopAtLevel=1 '"
          + System.getProperty("maven.home")
          + "/bin/mvn' -B -q package";

  static {
    Workspace.Result build =
        new Workspace(Workspace.HOME.resolve("examples"))
            .run(
                "(cd calc && "
                    + MAVEN
                    + ") && (cd lox && "
                    + MAVEN
                    + ") && (cd minipy && "
                    + MAVEN
                    + ")");
    assertEquals(0, build.status(), build.out());
  }

  private Plugins() {}

  static void copyTo(Workspace here) {
    here.output(
        "cp \"$INSTALL\"/examples/{calc/target/calc,lox/target/lox,minipy/target/minipy}.jar .");
  }
}
