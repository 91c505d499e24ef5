package lang.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.eclipse.lsp4j.CompletionItem;
import org.eclipse.lsp4j.CompletionParams;
import org.eclipse.lsp4j.DefinitionParams;
import org.eclipse.lsp4j.DocumentSymbolParams;
import org.eclipse.lsp4j.Position;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Builds more languages against the archive, and uses them with every command. */
class PluginIT extends EndToEnd {
  private static final String LANG = "LANG_PLUGINS=calc.jar lang ";
  private static final String LOX = "LANG_PLUGINS=lox.jar lang ";

  @Test
  @Tag("slow")
  void aNewLanguageBuildsWithNoSetUp() {
    here.output(
        "lang new my-int && cd my-int && "
            + Plugins.MAVEN
            + " >log 2>&1 || { cat log >&2; false; }");
    String lang = "cd my-int; LANG_PLUGINS=target/my-int.jar lang ";
    assertEquals("4.0\n500000.05", here.output(lang + "example.my-int"));
    assertTrue(here.output(lang + "test my-int.cases").endsWith("2 passed, 0 failed"));
    assertEquals("", here.output("grep -rli calc my-int/src my-int/*.* --exclude=pom.xml || true"));
    here.failure("lang new my-int", 2, "is not an empty folder");
    here.failure("lang new tt", 2, "is taken");
    here.failure("lang new 'My Lang'", 2, "cannot be a language's id");
  }

  @Test
  void loxPassesItsCasesAndGetsTheTools() throws Exception {
    assertTrue(
        here.output(LOX + "test \"$INSTALL/examples/lox/lox.cases\"")
            .endsWith(" passed, 0 failed"));
    assertTrue(
        here.output(LOX + "run \"$INSTALL/examples/lox/shapes.lox\"")
            .endsWith("a square of area\n16"));
    here.write("twice.lox", "fun twice(x) { return 2 * x; }");
    assertEquals(
        "42", here.output(LOX + "run --with twice.lox --lang mlang -e 'print(twice(21))'"));
    here.write(
        "Host.java",
"""
import javax.script.*;
public class Host {
  public static void main(String[] arguments) throws Exception {
    ScriptEngine engine = new ScriptEngineManager().getEngineByName("lox");
    Object box = engine.eval("class Box { init(n) { this.n = n; } plus(m) { return this.n + m; } } Box(40);");
    System.out.println(((Invocable) engine).invokeMethod(box, "plus", 2));
  }
}""");
    assertEquals(
        "42.0",
        here.output(
            "LC_ALL=C.UTF-8 \"$JAVA_HOME/bin/java\" -cp \"$INSTALL/lib/lang.jar:lox.jar\" Host.java"));
  }

  @BeforeEach
  void copy() {
    Plugins.copyTo(here);
    here.output("cp \"$INSTALL\"/examples/calc/{counter.calc,calc.cases} .");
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
  void loxMethodsAreKnownToTheEditor() throws Exception {
    try (Editor editor = new Editor(here, LOX + "lsp")) {
      editor.open("a.lox", "class A {\n  hi() { this.x = 1; }\n}\nA().hi();\nA().");
      org.eclipse.lsp4j.DocumentSymbol method =
          editor
              .documents
              .documentSymbol(new DocumentSymbolParams(editor.document))
              .get()
              .get(0)
              .getRight()
              .getChildren()
              .get(0);
      assertEquals("hi Method", method.getName() + " " + method.getKind());
      assertEquals(
          new Position(1, 2),
          editor
              .documents
              .definition(new DefinitionParams(editor.document, new Position(3, 4)))
              .get()
              .getLeft()
              .get(0)
              .getRange()
              .getStart());
      assertEquals(
          List.of("hi", "x"),
          editor
              .documents
              .completion(new CompletionParams(editor.document, new Position(4, 4)))
              .get()
              .getLeft()
              .stream()
              .map(CompletionItem::getLabel)
              .toList());
    }
  }

  @Test
  void loxCanBeChangedAndSteppedBack() {
    here.write(
        "a.lox",
        "class A { init() { this.x = 1; }\nget(n) {\nreturn this.x + n; } }\nprint A().get(1);\nprint 0;");
    assertEquals(
        "40\n2\n(A.get returned) = 42\n1\n2\n0",
        here.output(
            "printf '%s\\n' 'b get' c 'p this.x = 40' 'p n = 2' fin rn 'p n' c | "
                + LOX
                + "debug a.lox | grep '^[0-9(][^|]*$'"));
  }

  @Test
  void aPluginsOwnExceptionNamesItAndThePlace() throws Exception {
    String lang = Modules.installIn(here, Faulty.class);
    here.write("a.bad", "\nrun\n");
    here.failure(lang + "run a.bad", 70, "(faulty) has failed with ArrayIndexOutOfBounds");
    here.failure(lang + "run a.bad", 70, "a.bad:2");
    here.failure(lang + "fmt a.bad", 2, "must override Dialect.syntax()");
    try (Editor editor = new Editor(here, lang + "lsp")) {
      assertTrue(
          editor.open("b.bad", "resolve").get(0).getMessage().contains("the plug-in Faulty"));
      assertEquals(List.of(), editor.change("run"));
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
