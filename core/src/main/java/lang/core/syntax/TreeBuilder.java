package lang.core.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import lang.core.Unit;
import lang.core.diagnostic.Words;
import lang.core.source.Name;
import lang.core.source.Source;
import lang.core.source.Span;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.tree.TerminalNode;
import org.jspecify.annotations.Nullable;

/** What every translation from ANTLR's contexts to a dialect's own syntax tree needs. */
public abstract class TreeBuilder {
  /** Among the escapes of {@link #unquote}, this allows three octal digits. */
  protected static final String OCTAL_ESCAPES = "O";

  private static final String ESCAPE_LETTERS = "abfnrtv0";
  private static final String ESCAPED = "\007\b\f\n\r\t\013\0";

  /** The unit whose source is being read. */
  protected final Unit unit;

  /** A builder for one source. */
  protected TreeBuilder(Unit unit) {
    this.unit = unit;
  }

  /** The place of a token. */
  protected final Span span(Token token) {
    return unit.source().span(token.getStartIndex(), token.getStopIndex() + 1);
  }

  /** The place of all that a rule matched. */
  protected final Span span(ParserRuleContext context) {
    int start = context.getStart().getStartIndex();
    Token stop = context.getStop();
    return unit.source()
        .span(start, stop == null ? start : Math.max(start, stop.getStopIndex() + 1));
  }

  /** A token as a name. */
  protected final Name name(Token token) {
    return new Name(token.getText(), span(token));
  }

  /** A leaf of the parse tree as a name. */
  protected final Name name(TerminalNode node) {
    return name(node.getSymbol());
  }

  /** Builds a node from each item. */
  protected static <C, N> List<N> each(List<C> items, Function<C, N> build) {
    List<N> built = new ArrayList<>(items.size());
    for (C item : items) {
      built.add(build.apply(item));
    }
    return built;
  }

  /** Builds a part that the grammar marks with {@code ?}, if it is there. */
  protected static <C, N> @Nullable N optional(@Nullable C part, Function<C, N> build) {
    return part == null ? null : build.apply(part);
  }

  /**
   * The text between a token's quotes.
   *
   * @param escapes the characters that may follow a backslash; x, u and U take 2, 4 and 8 hex
   *     digits
   */
  protected final String unquote(Token token, String escapes) {
    Source source = unit.source();
    StringBuilder text = new StringBuilder();
    int end = token.getStopIndex();
    int offset = token.getStartIndex() + 1;
    while (offset < end) {
      int code = source.codeAt(offset);
      if (code != '\\' || offset + 1 == end) {
        text.appendCodePoint(code);
        offset++;
        continue;
      }
      int letter = source.codeAt(offset + 1);
      if (escapes.contains(OCTAL_ESCAPES)
          && source.text(offset + 1, Math.min(end, offset + 4)).matches("[0-3][0-7][0-7]")) {
        text.append((char) Integer.parseInt(source.text(offset + 1, offset + 4), 8));
        offset += 4;
        continue;
      }
      int digits = letter == 'x' ? 2 : letter == 'u' ? 4 : letter == 'U' ? 8 : 0;
      Span escape = source.span(offset, Math.min(end, offset + 2 + digits));
      if (escapes.indexOf(letter) < 0 || OCTAL_ESCAPES.indexOf(letter) >= 0) {
        unit.error(
                source.span(offset, offset + 2),
                "unknown escape " + Words.quote(source.text(offset, offset + 2)))
            .help(
                "write `\\\\` for a backslash; the escapes are \\"
                    + String.join(" \\", escapes.split("", 0)).replace(OCTAL_ESCAPES, "OOO"));
      } else if (digits > 0) {
        text.appendCodePoint(hexEscape(escape, digits));
      } else {
        int index = ESCAPE_LETTERS.indexOf(letter);
        text.append(index < 0 ? (char) letter : ESCAPED.charAt(index));
      }
      offset = escape.end();
    }
    return text.toString();
  }

  /** The one character between a token's quotes. */
  protected final int character(Token token, String escapes) {
    String text = unquote(token, escapes);
    if (text.codePointCount(0, text.length()) != 1 && !unit.hasErrors()) {
      unit.error(span(token), "single quotes hold exactly one character")
          .help("write a string in double quotes")
          .fix(
              span(token),
              '"'
                  + token.getText().replaceAll("^'|'$", "").replaceAll("(?<!\\\\)\"", "\\\\\"")
                  + '"');
    }
    return text.isEmpty() ? 0 : text.codePointAt(0);
  }

  /** A decimal literal that must fit in 64 signed bits. */
  protected final long integer(Token token) {
    try {
      return Long.parseLong(token.getText());
    } catch (NumberFormatException tooLarge) {
      unit.error(span(token), "this number does not fit in 64 bits")
          .help("the largest is " + Long.MAX_VALUE);
      return 0;
    }
  }

  private int hexEscape(Span escape, int digits) {
    String hex = escape.text().substring(2);
    boolean wellFormed = hex.length() == digits && hex.matches("[0-9a-fA-F]+");
    if (wellFormed && Long.parseLong(hex, 16) <= Character.MAX_CODE_POINT) {
      return Integer.parseInt(hex, 16);
    }
    unit.error(escape, "bad escape " + Words.quote(escape.text()))
        .help("it takes " + digits + " hexadecimal digits that give a character's code");
    return '?';
  }
}
