package lang.cli.lsp;

import java.util.ArrayList;
import java.util.List;
import lang.core.internal.engine.DependencyEdge;
import lang.core.internal.engine.SourceFile;
import lang.core.source.Source;
import org.eclipse.lsp4j.CompletionItem;
import org.eclipse.lsp4j.CompletionItemKind;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.jspecify.annotations.Nullable;

/** Completes the name of a file that a source needs, from its dialect's search path. */
final class PathCompletions {
  private PathCompletions() {}

  /** Null if the cursor is in no such name. */
  static @Nullable List<CompletionItem> at(Document document, int offset, Drafts drafts) {
    Source source = document.source();
    String line = source.text(source.line(source.lineOf(offset)).start(), offset);
    boolean isInOpenString =
        document.analysis().hasSyntaxErrors()
            && line.chars().filter(mark -> mark == '"').count() % 2 == 1;
    List<CompletionItem> items = in(document.file(), offset, document);
    return items == null && isInOpenString
        ? drafts.supposing(document, offset, "\"", closed -> in(closed, offset, document))
        : items;
  }

  private static @Nullable List<CompletionItem> in(SourceFile file, int offset, Document document) {
    return file.needs().all().stream()
        .filter(need -> need.isNameAt(offset))
        .findFirst()
        .map(need -> itemsOf(need, offset, document))
        .orElse(null);
  }

  /** Each item replaces the last step of the path, as far as it has been typed. */
  private static List<CompletionItem> itemsOf(DependencyEdge need, int offset, Document document) {
    Source source = document.source();
    int start = need.placeOfName().start();
    String typed = source.text(start, offset);
    int folders = typed.lastIndexOf('/') + 1;
    Range step = document.range(source.span(start + typed.codePointCount(0, folders), offset));
    List<CompletionItem> items = new ArrayList<>();
    for (String name : need.namesLike(typed)) {
      CompletionItem item = new CompletionItem(name.substring(folders));
      item.setKind(CompletionItemKind.File);
      item.setDetail(name);
      item.setTextEdit(Either.forLeft(new TextEdit(step, item.getLabel())));
      items.add(item);
    }
    return items;
  }
}
