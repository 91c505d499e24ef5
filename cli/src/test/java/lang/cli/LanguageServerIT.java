package lang.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Collections;
import java.util.List;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.lsp4j.CodeAction;
import org.eclipse.lsp4j.CodeActionContext;
import org.eclipse.lsp4j.CodeActionParams;
import org.eclipse.lsp4j.CompletionItem;
import org.eclipse.lsp4j.CompletionParams;
import org.eclipse.lsp4j.DefinitionParams;
import org.eclipse.lsp4j.DidChangeTextDocumentParams;
import org.eclipse.lsp4j.DocumentFormattingParams;
import org.eclipse.lsp4j.DocumentSymbol;
import org.eclipse.lsp4j.DocumentSymbolParams;
import org.eclipse.lsp4j.FoldingRangeRequestParams;
import org.eclipse.lsp4j.FormattingOptions;
import org.eclipse.lsp4j.HoverParams;
import org.eclipse.lsp4j.InlayHintParams;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.PublishDiagnosticsParams;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.ReferenceContext;
import org.eclipse.lsp4j.ReferenceParams;
import org.eclipse.lsp4j.RenameParams;
import org.eclipse.lsp4j.SemanticTokensParams;
import org.eclipse.lsp4j.SignatureHelp;
import org.eclipse.lsp4j.SignatureHelpParams;
import org.eclipse.lsp4j.TextDocumentContentChangeEvent;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.VersionedTextDocumentIdentifier;
import org.eclipse.lsp4j.WorkspaceSymbolParams;
import org.eclipse.lsp4j.jsonrpc.ResponseErrorException;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Timeout(100)
class LanguageServerIT extends EndToEnd {
  private Editor editor;

  @BeforeEach
  void connect() {
    editor = new Editor(here, "lang lsp");
  }

  @AfterEach
  void disconnect() {
    editor.close();
  }

  /**
   * In each text, {@code total} is declared on the first line, and is the second word of the next.
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "a.micro|let total 1;|floor total|The greatest whole number",
        "a.tt|actor A() state __initialization__() message __initialize__() let total = 1|sleep(total) ; ; ;|Pauses this actor",
        "a.cro|var total string;|panic(total);|Ends the program",
        "a.mlang|total = 1|print(total)|Writes each value"
      })
  void namesAreKnown(String file, String first, String second, String help) throws Exception {
    String text = first + "\r\n" + second + "\r\n";
    Position use = new Position(1, 8);
    List<Range> both = List.of(range(0, first.indexOf("total"), 5), range(1, 6, 5));
    assertEquals(List.of(), editor.open(file, text));

    assertTrue(hover(1, 0).contains(help));
    assertEquals(both.subList(0, 1), definitions(1, 8).stream().map(Location::getRange).toList());
    assertEquals(
        both,
        editor
            .documents
            .references(new ReferenceParams(editor.document, use, new ReferenceContext(true)))
            .get()
            .stream()
            .map(Location::getRange)
            .toList());
    assertEquals(
        both.stream().map(range -> new TextEdit(range, "sum")).toList(),
        editor
            .documents
            .rename(new RenameParams(editor.document, use, "sum"))
            .get()
            .getChanges()
            .get(editor.document.getUri()));
    for (String refused : List.of("no name", second.substring(0, 5))) {
      assertThrows(
          ExecutionException.class,
          () -> editor.documents.rename(new RenameParams(editor.document, use, refused)).get());
    }
    assertTrue(
        editor.documents.documentSymbol(new DocumentSymbolParams(editor.document)).get().stream()
            .anyMatch(symbol -> symbol.getRight().toString().contains("name = \"total\"")));
    List<Integer> tokens =
        editor
            .documents
            .semanticTokensFull(new SemanticTokensParams(editor.document))
            .get()
            .getData();
    assertTrue(
        Collections.indexOfSubList(
                tokens, List.of(1, 0, 5, editor.tokenTypes.indexOf("function"), 0))
            > 0);

    assertFalse(editor.change(first + "\r\n" + second.substring(0, 8)).isEmpty());
    assertTrue(completions(1, 8).contains("total"));
    for (int length = 0; length < text.length(); length++) {
      editor.change(text.substring(0, length));
      assertFalse(completions(1, 8).isEmpty());
    }
  }

  @Test
  void columnsAreUtf16Units() throws Exception {
    assertEquals(
        range(1, 16, 1), editor.open("a.cro", "\r\nprintln(\"😀😀\", x);").get(0).getRange());
  }

  @Test
  void microEnShowsTypesAndCompletesFields() throws Exception {
    editor.open("a.micro", "def P { var size number; }\nvar p [2]P;\np[0].");
    assertTrue(hover(1, 4).contains("[2]P"));
    assertEquals(List.of("size"), completions(2, 5));
  }

  @Test
  void aSendLeadsToAllItsHandlers() throws Exception {
    editor.open(
        "a.tt",
        "actor A() state __initialization__() message __initialize__()\nsend go() ;\nmessage go() ; ; state s()\nmessage go() ; ; ;");
    assertEquals(
        List.of(range(2, 8, 2), range(3, 8, 2)),
        definitions(1, 5).stream().map(Location::getRange).toList());
  }

  @Test
  void microRuShowsArgumentsAndFollowsLoadsWithoutRunningThem() throws Exception {
    here.write("lib.micro", "exit 3");
    editor.open("a.micro", "fn add(a b) + a b;\nadd * 2 3 load \"lib\"");
    assertTrue(
        hover(1, 0).matches("(?s).*arity 2.*argument 1: `\\* 2 3`.*argument 2: `load \"lib\"`"));
    assertEquals(
        here.folder().resolve("lib.micro").toUri().toString(), definitions(1, 17).get(0).getUri());
  }

  @Test
  void theOutlineNestsAndBlocksFold() throws Exception {
    editor.open(
        "a.cro",
        "// one\n// two\ndef P {\n  def area() {\n    var side number;\n  }\n}\nvar last P;");
    List<DocumentSymbol> top =
        editor.documents.documentSymbol(new DocumentSymbolParams(editor.document)).get().stream()
            .map(Either::getRight)
            .toList();
    assertEquals(List.of("P", "last"), top.stream().map(DocumentSymbol::getName).toList());
    assertEquals("side", top.get(0).getChildren().get(0).getChildren().get(0).getName());
    assertEquals(
        List.of("0-1", "2-5", "3-4"),
        editor.documents.foldingRange(new FoldingRangeRequestParams(editor.document)).get().stream()
            .map(fold -> fold.getStartLine() + "-" + fold.getEndLine())
            .toList());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "a.cro|def f(a number, b []number) {} f([1, 2][0], |f(a number, b []number)",
        "a.mlang|f = func(a, b) { a }; f((1), |f(a, b)",
        "a.micro|fn f(a b:1) a; f + 1 2 |f(a, b:1)",
        "a.tt|actor A() state __initialization__() message m(a, b) ; message n() send m(1, |m(a, b)"
      })
  void aHalfTypedCallShowsItsParameters(String file, String text, String label) throws Exception {
    editor.open(file, text + " ");
    SignatureHelp help =
        editor
            .documents
            .signatureHelp(
                new SignatureHelpParams(editor.document, new Position(0, text.length() + 1)))
            .get();
    assertEquals(label, help.getSignatures().get(0).getLabel());
    assertEquals(2, help.getSignatures().get(0).getParameters().size());
    assertEquals(1, help.getActiveParameter());
  }

  @Test
  void hintsBracketNestedCalls() throws Exception {
    editor.open("a.micro", "outln str + 1 2");
    assertEquals(
        List.of("6(", "10(", "15))"),
        editor
            .documents
            .inlayHint(new InlayHintParams(editor.document, range(0, 0, 99)))
            .get()
            .stream()
            .map(hint -> hint.getPosition().getCharacter() + hint.getLabel().getLeft())
            .toList());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "a.cro|prntln(1);|0|6|println",
        "a.mlang|\uFEFFprint(2 \u2212 1)|9|1|-",
        "a.cro|var x number; if x = 2 { }|18|3|' == '",
        "a.micro|fn f() 1; outln stx f|16|3|str"
      })
  void slipsHaveFixes(String file, String text, int column, int length, String replacement)
      throws Exception {
    List<org.eclipse.lsp4j.Diagnostic> errors = editor.open(file, text);
    CodeAction fix =
        editor
            .documents
            .codeAction(
                new CodeActionParams(
                    editor.document, errors.get(0).getRange(), new CodeActionContext(errors)))
            .get()
            .get(0)
            .getRight();
    assertEquals(
        List.of(new TextEdit(range(0, column, length), replacement)),
        fix.getEdit().getChanges().get(editor.document.getUri()));
  }

  @Test
  void formattingEditsOnlyTheLinesThatChange() throws Exception {
    editor.open("a.mlang", "x = 1\r\n\r\n\r\nf=func(){\r\n  1 }\r\n");
    assertEquals(
        List.of(
            new TextEdit(new Range(new Position(2, 0), new Position(3, 0)), ""),
            new TextEdit(range(3, 0, 9), "f = func() {")),
        editor
            .documents
            .formatting(new DocumentFormattingParams(editor.document, new FormattingOptions()))
            .get());
  }

  @Test
  void anUnsupportedMethodIsNotFound() throws Exception {
    editor.open("a.mlang", "1");
    Throwable refusal =
        assertThrows(
                CompletionException.class,
                () ->
                    editor
                        .documents
                        .codeLens(new org.eclipse.lsp4j.CodeLensParams(editor.document))
                        .join())
            .getCause();
    assertEquals(-32601, ((ResponseErrorException) refusal).getResponseError().getCode());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "a.|x y",
        "println(b.|a hi",
        "b.a.|x y",
        "1 + (b.a).|x y",
        "all[b.a.x].|a hi",
        "make(1).a.x|x y",
        "a.x.|",
        "println(3.|",
        "unknown.|a hi x y",
        "a.x; // a.|",
        "println(\"a.|"
      })
  void aDotOffersTheMembersOfItsReceiver(String typed, String members) throws Exception {
    editor.open(
        "a.cro",
        "def A { var x number; var y number; } def B { var a A; def hi() {} }\n"
            + "var a A; var b B; var all [2]B; def make(n number) B { return b; }\n"
            + typed);
    assertEquals(members == null ? "" : members, String.join(" ", completions(2, typed.length())));
  }

  @Test
  void formattingThatWouldChangeTheMeaningIsRefused() throws Exception {
    editor.close();
    editor = new Editor(here, Modules.installIn(here) + "lsp");
    editor.open("a.mod", "a = 1\n  b = 2\n");
    DocumentFormattingParams request =
        new DocumentFormattingParams(editor.document, new FormattingOptions());
    String refusal =
        assertThrows(ExecutionException.class, () -> editor.documents.formatting(request).get())
            .getMessage();
    assertTrue(refusal.contains("change the meaning"), refusal);
  }

  @Test
  void filesThatAreNotOpenAreSearched() throws Exception {
    here.write("lib.micro", "fn helper(x) x;\n\n");
    here.write("deep/user.micro", "let my_library load \"../lib\";");
    editor.open("lib.micro", here.read("lib.micro"));
    assertEquals(
        List.of(
            new Location(
                here.folder().resolve("deep/user.micro").toUri().toString(), range(0, 15, 13))),
        editor
            .documents
            .references(
                new ReferenceParams(
                    editor.document, new Position(1, 0), new ReferenceContext(true)))
            .get());
    assertEquals(
        1,
        editor
            .server
            .getWorkspaceService()
            .symbol(new WorkspaceSymbolParams("mylib"))
            .thenApply(found -> found.isLeft() ? found.getLeft().size() : found.getRight().size())
            .get());
  }

  @Test
  void quickEditsEndInTheDiagnosticsOfTheLast() throws Exception {
    editor.open("a.cro", "println(1);\n".repeat(5000));
    for (int version = 2; version <= 101; version++) {
      editor.documents.didChange(
          new DidChangeTextDocumentParams(
              new VersionedTextDocumentIdentifier(editor.document.getUri(), version),
              List.of(new TextDocumentContentChangeEvent(range(0, 0, 0), "x"))));
    }
    PublishDiagnosticsParams newest = editor.published.take();
    while (newest.getVersion() < 101) {
      newest = editor.published.take();
    }
    assertEquals(range(0, 0, 107), newest.getDiagnostics().get(0).getRange());
  }

  @Test
  void requestsOutOfTurnAreRefused() {
    here.write(
        "messages",
        Stream.of("shutdown", "initialize", "shutdown", "shutdown")
            .map(
                method ->
                    "{\"jsonrpc\":\"2.0\",\"id\":1,\"method\":\""
                        + method
                        + (method.equals("initialize")
                            ? "\",\"params\":{\"capabilities\":{}}}"
                            : "\"}"))
            .map(json -> "Content-Length: " + json.length() + "\r\n\r\n" + json)
            .collect(Collectors.joining()));
    assertTrue(
        here.output("lang lsp --clientProcessId $$ <messages")
            .matches("(?s).*-32002.*capabilities.*-32600.*"));
  }

  private String hover(int line, int column) {
    return editor
        .documents
        .hover(new HoverParams(editor.document, new Position(line, column)))
        .join()
        .getContents()
        .getRight()
        .getValue();
  }

  private List<? extends Location> definitions(int line, int column) {
    return editor
        .documents
        .definition(new DefinitionParams(editor.document, new Position(line, column)))
        .join()
        .getLeft();
  }

  private List<String> completions(int line, int column) {
    return editor
        .documents
        .completion(new CompletionParams(editor.document, new Position(line, column)))
        .join()
        .getLeft()
        .stream()
        .map(CompletionItem::getLabel)
        .toList();
  }

  private static Range range(int line, int column, int length) {
    return new Range(new Position(line, column), new Position(line, column + length));
  }
}
