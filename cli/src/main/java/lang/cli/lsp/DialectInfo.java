package lang.cli.lsp;

import java.util.List;
import lang.core.Dialect;
import lang.core.source.Source;
import lang.core.syntax.Lexeme;
import org.jspecify.annotations.Nullable;

/**
 * The answer to the server's own request {@code lang/dialect}: a document's dialect and its line
 * comment. The editor extension asks, because a file's extension does not always tell the dialect.
 */
public record DialectInfo(String id, String name, @Nullable String lineComment) {
  private static final List<String> USUAL_COMMENTS = List.of("//", "#", "--", ";", "%", "nb");

  static DialectInfo of(Document document) {
    Dialect dialect = document.analysis().dialect();
    return new DialectInfo(
        dialect.id(),
        dialect.name(),
        USUAL_COMMENTS.stream()
            .filter(mark -> beginsComment(mark, dialect))
            .findFirst()
            .orElse(null));
  }

  private static boolean beginsComment(String mark, Dialect dialect) {
    return dialect.grammar().lexemes(Source.of("", mark + " text")).stream()
        .allMatch(token -> token.category() == Lexeme.Category.COMMENT);
  }
}
