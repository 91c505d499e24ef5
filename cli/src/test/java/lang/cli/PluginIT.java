package lang.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Builds the fifth language against the archive, and uses it with every command. */
class PluginIT extends EndToEnd {
  private static final String LANG = "LANG_PLUGINS=calc.jar lang ";

  @TempDir static Path project;

  @BeforeAll
  static void build() {
    String maven =
        "LC_ALL=C.UTF-8 '"
            + System.getProperty("maven.home")
            + "/bin/mvn' -B -q -Dlang.home=\"$INSTALL\" package";
    Workspace.Result build =
        new Workspace(project).run("cp -R \"$INSTALL\"/examples/calc/* . && " + maven);
    assertEquals(0, build.status(), build.out());
  }

  @BeforeEach
  void copy() {
    here.output("cp '" + project + "'/{target/calc.jar,counter.calc,calc.cases} .");
  }

  @Test
  void itGetsEveryCommand() {
    assertEquals("4.0\n500000.05", here.output(LANG + "run counter.calc"));
    assertEquals(
        "2.0\n6.0", here.output("printf 'let x = 2;\\n(x *\\n3);' | " + LANG + "repl calc"));
    here.failure(LANG + "check " + here.write("a.calc", "prnt(1);"), 1, "did you mean `print`?");
    assertTrue(
        here.output(
                "for stage in tokens ast ir bytecode; do "
                    + LANG
                    + "dump $stage counter.calc || exit; done")
            .contains("static sum(DD)D"));
    assertTrue(here.output(LANG + "test calc.cases").endsWith("2 passed, 0 failed"));
    assertEquals(
        "3.0",
        here.failure(
            "LC_ALL=C.UTF-8 \"$JAVA_HOME/bin/jrunscript\" -cp \"$INSTALL/lib/lang.jar:calc.jar\" -l calc -e 'print(1 + 2);'",
            0,
            ""));
  }

  @Test
  void itGetsALanguageServer() throws Exception {
    try (Editor editor = new Editor(here, LANG + "lsp")) {
      assertEquals(
          "unknown name y",
          editor
              .open("a.calc", "let x = y;")
              .get(0)
              .getMessage()
              .lines()
              .findFirst()
              .orElseThrow());
    }
  }

  @Test
  void brokenAndDoubledPluginsAreNamedAndSkipped() {
    here.output(
        "cp -R \"$INSTALL\" home && cp calc.jar home/plugins/a.jar && cp calc.jar home/plugins/b.jar && echo junk >home/plugins/c.jar");
    here.output(
        "mkdir d && cd d && \"$JAVA_HOME/bin/jar\" xf ../calc.jar && echo junk >calc/Calc.class && \"$JAVA_HOME/bin/jar\" cf ../home/plugins/d.jar .");
    Workspace.Result result = here.run("home/bin/lang run counter.calc " + here.program("cro", ""));
    assertEquals("4.0\n500000.05\n1\n", result.out());
    assertTrue(
        result
            .err()
            .matches(
                "(?s).*b.jar: the id `calc` is already taken by a.jar.*c.jar: it is not a jar.*d.jar: its dialect cannot be loaded.*"),
        result.err());
  }
}
