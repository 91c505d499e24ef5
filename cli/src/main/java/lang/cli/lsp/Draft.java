package lang.cli.lsp;

import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import lang.core.Dialect;
import lang.core.internal.engine.Dialects;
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

  /** The text as the project has it, once the analysing thread has pinned it there. */
  @Nullable Source source;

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

  /** Whether any dialect is known for the document. */
  boolean isProgram(Dialects dialects) {
    return !dialects.forFile(uri).isEmpty() || dialectId(dialects) != null;
  }

  /**
   * The dialect that the editor has chosen, if any. The id {@code lang-ID} yields to the file's
   * name and text; {@code ID} does not.
   */
  @Nullable String dialectId(Dialects dialects) {
    Dialect chosen =
        dialects.find(
            dialects.forFile(uri).isEmpty() ? languageId.replaceFirst("^lang-", "") : languageId);
    return chosen == null ? null : chosen.id();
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
