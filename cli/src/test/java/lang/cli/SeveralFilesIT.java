package lang.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.stream.Collectors;
import org.eclipse.lsp4j.CodeActionContext;
import org.eclipse.lsp4j.CodeActionParams;
import org.eclipse.lsp4j.CompletionItem;
import org.eclipse.lsp4j.CompletionParams;
import org.eclipse.lsp4j.DefinitionParams;
import org.eclipse.lsp4j.DidChangeWatchedFilesParams;
import org.eclipse.lsp4j.DidCloseTextDocumentParams;
import org.eclipse.lsp4j.HoverParams;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.PublishDiagnosticsParams;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.ReferenceContext;
import org.eclipse.lsp4j.ReferenceParams;
import org.eclipse.lsp4j.RenameParams;
import org.eclipse.lsp4j.SignatureHelpParams;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Programs of several files, under {@code lang check} and in an editor. */
@Timeout(100)
class SeveralFilesIT extends EndToEnd {
  private static final String TWICE = "nb: Doubles a *number*. nb;\nnb Any.\nfn twice(x) * 2 x;\n";
  private static final String MAIN = "let double:1 load \"lib/twice\";\noutln str double 4\n";

  private Editor editor;

  @AfterEach
  void disconnect() {
    if (editor != null) {
      editor.close();
    }
  }

  @Test
  void anErrorInAFileThatManyNeedIsReportedOnce() {
    here.write("a.micro", "load \"lib\"");
    here.write("b.micro", "load \"./lib.micro\" load \"link\"");
    here.write("lib.micro", "\nnothing");
    Workspace.Result result = here.run("ln -s lib.micro link.micro && lang check .");
    assertEquals(1, result.status());
    assertEquals(
        List.of(" --> lib.micro:2:1"),
        result
            .err()
            .lines()
            .filter(line -> line.contains("-->"))
            .map(line -> line.replace("./", ""))
            .toList());
  }

  @Test
  void aFileThatIsTooLargeIsAnErrorAtItsLoad() {
    here.write("a.micro", "load \"big\"");
    here.write("big.micro", " ".repeat((16 << 20) + 1));
    here.failure(
        "lang check a.micro",
        1,
        "larger than 16 MiB, the limit for a source file\n --> a.micro:1:7");
  }

  @Test
  void aProgramThatIsStartedByItsFirstLineFindsItsFiles() {
    here.write("tool/f.cro", "def f() number { return 7; }");
    here.write("tool/main.mlang", "#!/usr/bin/env -S lang run --with f.cro\nprint(f())");
    here.write("g.cro", "def f() number { return 8; }");
    assertEquals(
        "7 7 8 7",
        here.output(
                "chmod +x tool/main.mlang; tool/main.mlang; lang tool/main.mlang; lang check tool;"
                    + " lang run --with g.cro tool/main.mlang; echo ':load tool/main.mlang' | lang repl mlang")
            .replaceAll("\\s+", " "));
  }

  @Test
  void aBreakpointCanBeSetInAProgramBeforeItsWithFilesHaveRun() {
    here.write("f.mlang", "f = func(x) { x + 1 }");
    here.write("main.cro", "println(f(1));\nprintln(f(2));");
    assertTrue(
        here.output("printf 'break main.cro:2\\ncontinue\\n' | lang debug --with f.mlang main.cro")
            .contains("2\nbreakpoint 1\n"));
  }

  @Test
  void aLoadedFunctionIsFoundAndShown() throws Exception {
    here.write("lib/twice.micro", TWICE);
    editor = new Editor(here, "lang lsp");
    assertEquals(List.of(), editor.open("main.micro", MAIN));
    Position use = new Position(1, 12);
    assertEquals(List.of("lib/twice.micro 2:3"), definitions(use));
    assertTrue(hover(use).contains("\n\nDoubles a *number*.\nAny.\n\n"));
    assertEquals(
        "double(x)",
        editor
            .documents
            .signatureHelp(new SignatureHelpParams(editor.document, new Position(1, 17)))
            .get()
            .getSignatures()
            .get(0)
            .getLabel());
    assertEquals(
        Set.of("lib/twice.micro 2:3", "main.micro 0:4", "main.micro 1:10"), references(use));
    assertEquals(Set.of("main.micro 0:4", "main.micro 1:10"), renamed(use, "dbl"));
    assertEquals(List.of("twice"), completions(new Position(0, 23)));
    assertTrue(completions(new Position(0, 19)).containsAll(List.of("lib/", "std/")));

    editor.change("let double:1 load \"lib/tw\noutln str 1");
    assertEquals(List.of("twice"), completions(new Position(0, 25)));
    List<org.eclipse.lsp4j.Diagnostic> missing = editor.change("load \"lib/twise\"");
    assertEquals(
        "Change to `lib/twice`",
        editor
            .documents
            .codeAction(
                new CodeActionParams(
                    editor.document, missing.get(0).getRange(), new CodeActionContext(missing)))
            .get()
            .get(0)
            .getRight()
            .getTitle());
  }

  @Test
  void anUnsavedEditReachesTheFilesThatNeedIt() throws Exception {
    here.write("lib/twice.micro", TWICE);
    editor = new Editor(here, "lang lsp");
    editor.open("main.micro", MAIN);
    editor.open("lib/twice.micro", TWICE);
    editor.change("fn twice(x y) * y x;");
    PublishDiagnosticsParams main = editor.published.take();
    assertEquals(here.folder().resolve("main.micro").toUri().toString(), main.getUri());
    assertTrue(main.getDiagnostics().get(0).getMessage().contains("write `double:2`"));

    editor.documents.didClose(new DidCloseTextDocumentParams(editor.document));
    editor.published.take();
    assertEquals(List.of(), editor.published.take().getDiagnostics());

    here.output("rm lib/twice.micro");
    editor
        .server
        .getWorkspaceService()
        .didChangeWatchedFiles(new DidChangeWatchedFilesParams(List.of()));
    assertTrue(editor.published.take().getDiagnostics().get(0).getMessage().contains("not found"));
  }

  @Test
  void anErrorInAFileThatIsNotOpenIsShownWhileItIsNeeded() throws Exception {
    here.write("lib.micro", "\nnothing");
    editor = new Editor(here, "lang lsp");
    assertEquals(List.of(), editor.open("main.micro", "load \"lib\""));
    PublishDiagnosticsParams lib = editor.published.take();
    assertEquals("lib.micro 1:0", shown(lib.getUri(), lib.getDiagnostics().get(0).getRange()));
    editor.change("1");
    assertEquals(new PublishDiagnosticsParams(lib.getUri(), List.of()), editor.published.take());
  }

  @Test
  void theNamesOfWithFilesAreKnownAndRenamed() throws Exception {
    here.write(
        "kernel.cro", "// Not this.\n\n// Counts.\ndef count(from number) number { return from; }");
    editor = new Editor(here, "lang lsp");
    assertEquals(
        List.of(),
        editor.open(
            "main.micro", "#!/usr/bin/env -S lang run --with kernel.cro\noutln str count 1"));
    Position use = new Position(1, 11);
    assertEquals(List.of("kernel.cro 3:4"), definitions(use));
    assertTrue(hover(use).contains("count(from number)\n\nCounts.\n\n"));
    assertEquals(Set.of("kernel.cro 3:4", "main.micro 1:10"), renamed(use, "tally"));
    // Micro-RU's names hold no digits, and the program uses `str`.
    assertThrows(ExecutionException.class, () -> renamed(use, "count2"));
    assertThrows(ExecutionException.class, () -> renamed(use, "str"));
  }

  @Test
  void aPlugInsImportsAreFollowedWithNoCodeOfItsOwn() throws Exception {
    here.write("base.mod", "one = 1\ntwo = 2");
    here.write("middle.mod", "use(base, one)");
    here.write("other.mod", "use(base, one)\nthree = one");
    editor = new Editor(here, Modules.installIn(here) + "lsp");
    assertEquals(List.of(), editor.open("main.mod", "use(middle, one)\nx = one"));
    Position use = new Position(1, 5);
    Set<String> all =
        Set.of(
            "base.mod 0:0",
            "middle.mod 0:10",
            "other.mod 0:10",
            "other.mod 1:8",
            "main.mod 0:12",
            "main.mod 1:4");
    assertEquals(List.of("base.mod 0:0"), definitions(use));
    assertEquals(all, references(use));
    assertEquals(all, renamed(use, "uno"));
    assertThrows(ExecutionException.class, () -> renamed(use, "three"));
    // Importers would get the later declaration.
    assertThrows(ExecutionException.class, () -> renamed(use, "two"));
  }

  @Test
  void aRenameMissesNoUseOrIsRefused() throws Exception {
    here.write("main.micro", "#!lang --with lib.micro --with lib.cro\nmap [] fn(x) cube x;");
    here.write("lib.cro", "def cube(n number) number { return n; }");
    editor = new Editor(here, "lang lsp");
    editor.open("lib.micro", "load \"gone\"\nlet map:2 load \"std/list/map\";");
    assertEquals(Set.of("lib.micro 1:4", "main.micro 1:0"), renamed(new Position(1, 5), "each"));
    editor.open("lib.cro", here.read("lib.cro") + " var n number = true;");
    assertThrows(ExecutionException.class, () -> renamed(new Position(0, 5), "third"));
  }

  private String hover(Position at) {
    return editor
        .documents
        .hover(new HoverParams(editor.document, at))
        .join()
        .getContents()
        .getRight()
        .getValue();
  }

  private List<String> definitions(Position at) {
    return editor
        .documents
        .definition(new DefinitionParams(editor.document, at))
        .join()
        .getLeft()
        .stream()
        .map(place -> shown(place.getUri(), place.getRange()))
        .toList();
  }

  private Set<String> references(Position at) {
    return editor
        .documents
        .references(new ReferenceParams(editor.document, at, new ReferenceContext(true)))
        .join()
        .stream()
        .map(place -> shown(place.getUri(), place.getRange()))
        .collect(Collectors.toSet());
  }

  private Set<String> renamed(Position at, String name) throws Exception {
    return editor
        .documents
        .rename(new RenameParams(editor.document, at, name))
        .get()
        .getChanges()
        .entrySet()
        .stream()
        .flatMap(
            file -> file.getValue().stream().map(edit -> shown(file.getKey(), edit.getRange())))
        .collect(Collectors.toSet());
  }

  private List<String> completions(Position at) {
    return editor
        .documents
        .completion(new CompletionParams(editor.document, at))
        .join()
        .getLeft()
        .stream()
        .map(CompletionItem::getLabel)
        .toList();
  }

  private String shown(String uri, Range range) {
    return here.folder().relativize(Path.of(URI.create(uri)))
        + " "
        + range.getStart().getLine()
        + ":"
        + range.getStart().getCharacter();
  }
}
