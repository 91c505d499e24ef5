package lang.core.syntax;

import lang.core.source.Source;
import lang.core.source.Span;
import org.antlr.v4.runtime.Token;

/** How tokens sit on their lines. Indentation tells what a broken program meant to nest. */
record LineLayout(Source source) {
  int line(Token token) {
    return source.lineOf(token.getStartIndex());
  }

  /** The number of blanks that start the token's line. */
  int indentation(Token token) {
    Span line = source.line(line(token));
    int offset = line.start();
    while (offset < line.end() && Character.isWhitespace(source.codeAt(offset))) {
      offset++;
    }
    return offset - line.start();
  }

  boolean startsLine(Token token) {
    return !token.getText().isBlank()
        && source.columnOf(token.getStartIndex()) - 1 == indentation(token);
  }

  Span span(Token token) {
    return source.span(token.getStartIndex(), token.getStopIndex() + 1);
  }
}
