package lang.core.syntax;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.antlr.v4.runtime.Token;
import org.jspecify.annotations.Nullable;

/**
 * Pairs the brackets of a source that has syntax errors, and finds those left open or closed too
 * early.
 */
final class Brackets {
  private final List<Token> tokens;
  private final LineLayout layout;
  private final Map<String, String> pairs;
  private final IdentityHashMap<Token, Token> openers = new IdentityHashMap<>();
  private final List<Token> unclosed = new ArrayList<>();
  private boolean hasStrayCloser;

  Brackets(List<Token> tokens, Map<String, String> pairs, LineLayout layout, Scanner scanner) {
    this.tokens = tokens;
    this.layout = layout;
    this.pairs = pairs;
    Deque<Token> open = new ArrayDeque<>();
    Map<String, Integer> awaited = new HashMap<>();
    // A missing closer makes later ones pair wrongly; the first that is indented too little tells.
    Map<String, Token> suspects = new HashMap<>();
    for (Token token : tokens) {
      String text = token.getText();
      if (scanner.is(Lexeme.Category.NAME, token.getType())) {
        continue;
      }
      if (pairs.containsKey(text)) {
        open.push(token);
        awaited.merge(closerOf(token), 1, Integer::sum);
      } else if (awaited.getOrDefault(text, 0) > 0) {
        while (!closerOf(open.element()).equals(text)) {
          awaited.merge(closerOf(open.element()), -1, Integer::sum);
          unclosed.add(open.pop());
        }
        Token opener = open.pop();
        awaited.merge(text, -1, Integer::sum);
        openers.put(token, opener);
        if (layout.startsLine(token) && layout.indentation(token) < layout.indentation(opener)) {
          suspects.putIfAbsent(text, opener);
        }
      } else {
        hasStrayCloser |= pairs.containsValue(text);
      }
    }
    Set<Integer> blamedLines = new HashSet<>();
    Set<String> blamedBlocks = new HashSet<>();
    for (Token opener : open) {
      Token culprit = suspects.getOrDefault(closerOf(opener), opener);
      if ((!isBlock(opener) || blamedBlocks.add(closerOf(opener)))
          && blamedLines.add(layout.line(culprit))) {
        unclosed.add(culprit);
      }
    }
    unclosed.sort(Comparator.comparingInt(Token::getStartIndex));
  }

  /**
   * The closer that is one too many, if the indentation shows that its block goes on up to the
   * parser's {@code failure}. The parser itself takes it, and trips only over a later token.
   *
   * <pre>
   * message greet()
   *   outln("a");     this ends the message,
   *   outln("b")      and the parser fails here
   * ;
   * </pre>
   */
  @Nullable Token prematureCloser(Token failure) {
    Token culprit = null;
    // A line that only closes a block says nothing of the block that the others are in.
    int leastIndentation = Integer.MAX_VALUE;
    for (int i = failure.getTokenIndex() - 1; hasStrayCloser && i >= 0; i--) {
      Token token = tokens.get(i);
      Token opener = openerOf(token);
      if (opener == null && layout.startsLine(token)) {
        leastIndentation = Math.min(leastIndentation, layout.indentation(token));
      } else if (opener != null
          && isBlock(opener)
          && layout.indentation(opener) < leastIndentation
          && endsEarly(token, opener)) {
        culprit = token;
      }
    }
    return culprit;
  }

  /**
   * Whether the closer stands in the block's body, and is followed by more of that or by its real
   * end.
   */
  private boolean endsEarly(Token closer, Token opener) {
    int index = closer.getTokenIndex() + 1;
    // A line end may be a token.
    while (index < tokens.size() - 1 && tokens.get(index).getText().isBlank()) {
      index++;
    }
    Token next = tokens.get(index);
    int outside = layout.indentation(opener);
    return !layout.startsLine(closer)
        && layout.indentation(closer) > outside
        && layout.startsLine(next)
        && layout.indentation(next) >= (next.getType() == closer.getType() ? outside : outside + 1);
  }

  private boolean isBlock(Token opener) {
    return !")]".contains(closerOf(opener));
  }

  String closerOf(Token opener) {
    return requireNonNull(pairs.get(opener.getText()));
  }

  @Nullable Token openerOf(Token closer) {
    return openers.get(closer);
  }

  List<Token> unclosed() {
    return unclosed;
  }

  boolean hasStrayCloser() {
    return hasStrayCloser;
  }
}
