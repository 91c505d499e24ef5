package lang.ticktock.syntax;

import java.util.Set;
import org.antlr.v4.runtime.CharStream;
import org.antlr.v4.runtime.Token;

/**
 * Reads a keyword as a name where no keyword can stand: as a key, a field, a message or a state.
 */
final class KeywordLexer extends TickTockLexer {
  private static final Set<String> BEFORE_NAMES =
      Set.of("'.'", "'state'", "'message'", "'send'", "'set'");

  private boolean expectsName;

  KeywordLexer(CharStream input) {
    super(input);
  }

  @Override
  public Token emit() {
    String literal = VOCABULARY.getLiteralName(getType());
    if (literal != null
        && Character.isLetter(literal.charAt(1))
        && (expectsName || isBeforeColon())) {
      setType(NAME);
      literal = null;
    }
    if (getChannel() == DEFAULT_TOKEN_CHANNEL) {
      expectsName = literal != null && BEFORE_NAMES.contains(literal);
    }
    return super.emit();
  }

  private boolean isBeforeColon() {
    int ahead = 1;
    while (Character.isWhitespace(getInputStream().LA(ahead))) {
      ahead++;
    }
    return getInputStream().LA(ahead) == ':';
  }
}
