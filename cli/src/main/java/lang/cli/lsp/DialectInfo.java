package lang.cli.lsp;

import lang.core.Dialect;
import org.jspecify.annotations.Nullable;

/**
 * The answer to the server's own request {@code lang/dialect}: a document's dialect and its line
 * comment. The editor extension asks, because a file's extension does not always tell the dialect.
 */
public record DialectInfo(String id, String name, @Nullable String lineComment) {
  static DialectInfo of(Document document) {
    Dialect dialect = document.analysis().dialect();
    return new DialectInfo(
        dialect.id(), dialect.name(), dialect.syntax().lineComment().orElse(null));
  }
}
