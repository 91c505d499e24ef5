package lang.cli.repl;

import lang.core.Dialect;
import lang.core.source.Source;
import lang.core.syntax.Lexeme;
import org.jline.reader.LineReader;
import org.jline.reader.impl.DefaultHighlighter;
import org.jline.utils.AttributedString;
import org.jline.utils.AttributedStringBuilder;
import org.jline.utils.AttributedStyle;

/**
 * Colours the entry in the REPL's line editor as it is typed. It uses the dialect's own lexer, so a
 * plug-in needs no code for this.
 */
final class TokenHighlighter extends DefaultHighlighter {
  private final Dialect dialect;

  TokenHighlighter(Dialect dialect) {
    this.dialect = dialect;
  }

  @Override
  public AttributedString highlight(LineReader reader, String buffer) {
    Source source = Source.of("", buffer);
    if (reader.getSearchTerm() != null || buffer.startsWith(":") || !source.text().equals(buffer)) {
      return super.highlight(reader, buffer);
    }
    AttributedStringBuilder text = new AttributedStringBuilder().tabs(4);
    int done = 0;
    for (Lexeme lexeme : dialect.syntax().lexemes(source)) {
      text.append(source.text(done, lexeme.span().start()))
          .styled(styleOf(lexeme), lexeme.span().text());
      done = lexeme.span().end();
    }
    return text.append(source.text(done, source.length())).toAttributedString();
  }

  private AttributedStyle styleOf(Lexeme lexeme) {
    AttributedStyle plain = AttributedStyle.DEFAULT;
    return switch (lexeme.category()) {
      case KEYWORD -> plain.bold().foreground(AttributedStyle.MAGENTA);
      case NUMBER -> plain.foreground(AttributedStyle.YELLOW);
      case STRING -> plain.foreground(AttributedStyle.GREEN);
      case COMMENT -> plain.faint();
      case BAD ->
          plain.foreground(
              lexeme.type().startsWith("UNCLOSED") ? AttributedStyle.GREEN : AttributedStyle.RED);
      case NAME ->
          dialect.library().find(lexeme.span().text()) == null
              ? plain
              : plain.foreground(AttributedStyle.CYAN);
      case PUNCTUATION -> plain;
    };
  }
}
