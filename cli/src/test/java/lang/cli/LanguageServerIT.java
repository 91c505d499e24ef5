package lang.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Collections;
import java.util.List;
import java.util.concurrent.ExecutionException;
import org.eclipse.lsp4j.CompletionItem;
import org.eclipse.lsp4j.CompletionParams;
import org.eclipse.lsp4j.DefinitionParams;
import org.eclipse.lsp4j.DocumentSymbolParams;
import org.eclipse.lsp4j.HoverParams;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.ReferenceContext;
import org.eclipse.lsp4j.ReferenceParams;
import org.eclipse.lsp4j.RenameParams;
import org.eclipse.lsp4j.SemanticTokensParams;
import org.eclipse.lsp4j.TextEdit;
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
        "a.tt|actor A() state __initialization__() message __initialize__() let total = 1|floor(total) ; ; ;|The greatest whole number",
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
            .anyMatch(symbol -> symbol.getRight().getName().equals("total")));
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
