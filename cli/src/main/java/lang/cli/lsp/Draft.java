package lang.cli.lsp;

import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import lang.core.Dialect;
import lang.core.internal.compiler.CompileOptions;
import lang.core.internal.engine.Analysis;
import lang.core.internal.engine.Dialects;
import lang.core.runtime.Host;
import lang.core.source.Source;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.TextDocumentContentChangeEvent;
import org.jspecify.annotations.Nullable;

/**
 * One version of a document's text, as the editor sent it. It is analysed into a {@link Document}
 * only on demand, since most versions are replaced within a keystroke.
 */
final class Draft {
  final String uri;
  final String languageId;
  final int version;
  final String text;

  /** Touched only by the analysing thread. */
  @Nullable Document analysed;

  Draft(String uri, String languageId, int version, String text) {
    this.uri = uri;
    this.languageId = languageId;
    this.version = version;
    this.text = text;
  }

  Draft after(List<TextDocumentContentChangeEvent> changes, int newVersion) {
    String edited = text;
    for (TextDocumentContentChangeEvent change : changes) {
      Range range = change.getRange();
      edited =
          range == null
              ? change.getText()
              : edited.substring(0, index(edited, range.getStart()))
                  + change.getText()
                  + edited.substring(index(edited, range.getEnd()));
    }
    return new Draft(uri, languageId, newVersion, edited);
  }

  /**
   * Null if no dialect is known for the document. The id {@code lang-ID} yields to the file's name
   * and text; {@code ID} does not.
   */
  @Nullable Document analyse(Dialects dialects, Host host) {
    boolean isNamed = !dialects.forFile(uri).isEmpty();
    Dialect chosen = dialects.find(isNamed ? languageId : languageId.replaceFirst("^lang-", ""));
    if (analysed == null && (chosen != null || isNamed)) {
      analysed =
          new Document(
              uri,
              text,
              Analysis.detecting(
                  dialects,
                  chosen == null ? null : chosen.id(),
                  Source.of(uri, pathOf(uri), text),
                  host,
                  CompileOptions.DEFAULT.with(CompileOptions.Feature.PARSE_TREE)));
    }
    return analysed;
  }

  static @Nullable Path pathOf(String uri) {
    try {
      return uri.startsWith("file:") ? Path.of(URI.create(uri)) : null;
    } catch (IllegalArgumentException malformed) {
      return null;
    }
  }

  private static int index(String text, Position position) {
    int start = 0;
    for (int line = 0; line < position.getLine() && start < text.length(); line++) {
      int end = lineEnd(text, start);
      start = Math.min(text.length(), end + (text.startsWith("\r\n", end) ? 2 : 1));
    }
    return start + Math.max(0, Math.min(position.getCharacter(), lineEnd(text, start) - start));
  }

  private static int lineEnd(String text, int start) {
    int end = start;
    while (end < text.length() && text.charAt(end) != '\n' && text.charAt(end) != '\r') {
      end++;
    }
    return end;
  }
}
