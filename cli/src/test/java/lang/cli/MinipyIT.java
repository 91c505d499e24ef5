package lang.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.eclipse.lsp4j.DefinitionParams;
import org.eclipse.lsp4j.DocumentSymbolParams;
import org.eclipse.lsp4j.FoldingRange;
import org.eclipse.lsp4j.FoldingRangeRequestParams;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.RenameParams;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Every tool, on the example that has a hand-written parser and significant indentation. */
class MinipyIT extends EndToEnd {
  private static final String LANG = "LANG_PLUGINS=minipy.jar lang ";

  @BeforeEach
  void install() {
    Plugins.copyTo(here);
    here.write(
        "lib.minipy", "def scale(x, by=2):\n    if x < 0:\n        return 0\n    return x * by\n");
    here.write("main.minipy", "from lib import scale\nn = scale(21)\nprint(n)\n");
  }

  @Test
  void itPassesItsCases() {
    assertTrue(
        here.output(LANG + "test \"$INSTALL/examples/minipy/minipy.cases\"").endsWith(" 0 failed"));
  }

  @Test
  void theFormatterKeepsItsBlocks() {
    here.write(
        "a.minipy",
        "def f(a,b=-1):\n if a :\n   x=[ 1,\n  -2 ]#one\n elif not(b):\n\t return a [1:] [0]-f (a)\n else: pass\n");
    here.output(LANG + "fmt a.minipy");
    assertEquals(
        "def f(a, b=-1):\n    if a:\n        x = [1,\n            -2] #one\n    elif not (b):\n        return a[1:][0] - f(a)\n    else: pass\n",
        here.read("a.minipy"));
  }

  @Test
  void itIsDebuggedCoveredAndProfiled() {
    assertEquals(
        "(scale returned) = 63\n21\n42",
        here.output(
            "printf '%s\\n' 'b scale' c 'p by = 3' fin rn 'p x' c | "
                + LANG
                + "debug main.minipy | grep '^[0-9(][^|]*$'"));
    here.failure(LANG + "run --coverage a.info main.minipy", 0, "(6 of 7), 50.0% of branches");
    here.write(
        "spin.minipy", "def spin(n):\n    while n:\n        n = n * 7 % 1001 + 1\nspin(1)\n");
    here.failure(
        LANG + "run --timeout 1.5 --profile folded spin.minipy", 124, "spin (spin.minipy:1)");
  }

  @Test
  void otherLanguagesMayLeaveOutItsOptionalParameters() {
    assertEquals(
        "42 63",
        here.output(
            LANG + "run --with lib.minipy --lang mlang -e 'print(scale(21), scale(21, 3))'"));
    here.write("a.cro", "println(scale(21));");
    assertEquals(
        "42",
        here.output(
            LANG + "check --with lib.minipy a.cro && " + LANG + "run --with lib.minipy a.cro"));
    here.write(
        "Host.java",
        """
        import javax.script.*;
        class Host {
          public static void main(String[] unused) throws Exception {
            ScriptEngine engine = new ScriptEngineManager().getEngineByName("minipy");
            engine.put("xs", java.util.List.of(1, 2));
            engine.eval("def total(more=10):\\n    return sum(xs) + more");
            System.out.println(((Invocable) engine).invokeFunction("total") + " " + engine.eval("{'k': [total(0), None]}"));
          }
        }
        """);
    assertEquals(
        "13 {k=[3, null]}",
        here.output(
            "LC_ALL=C.UTF-8 \"$JAVA_HOME/bin/java\" -cp \"$INSTALL/lib/lang.jar:minipy.jar\" Host.java"));
  }

  @Test
  void aPackageHasItsImports() {
    assertEquals(
        "42",
        here.output(
            LANG
                + "package --output out main.minipy >/dev/null && rm lib.minipy minipy.jar && out/bin/main"));
  }

  @Test
  void theEditorFoldsItsBlocksAndFollowsItsImports() throws Exception {
    try (Editor editor = new Editor(here, LANG + "lsp")) {
      assertEquals(
          List.of(),
          editor.open("main.minipy", here.read("main.minipy") + "if n:\n  n = 0\n  n = 1\n"));
      Position call = new Position(1, 5);
      assertTrue(
          editor
              .documents
              .definition(new DefinitionParams(editor.document, call))
              .get()
              .getLeft()
              .get(0)
              .getUri()
              .endsWith("lib.minipy"));
      assertEquals(
          List.of(1, 2),
          editor
              .documents
              .rename(new RenameParams(editor.document, call, "times"))
              .get()
              .getChanges()
              .values()
              .stream()
              .map(List::size)
              .sorted()
              .toList());
      FoldingRange fold =
          editor
              .documents
              .foldingRange(new FoldingRangeRequestParams(editor.document))
              .get()
              .get(0);
      assertEquals(List.of(3, 5), List.of(fold.getStartLine(), fold.getEndLine()));
      assertEquals(
          2,
          editor.documents.documentSymbol(new DocumentSymbolParams(editor.document)).get().size());
    }
  }
}
