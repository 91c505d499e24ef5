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
   * Finds the closer that is one too many, where the indentation shows it. The parser takes that
   * one, and trips only over a later token, its {@code failure}.
   *
   * <pre>
   * message greet()
   *   outln("a");     this ends the message,
   *   outln("b")      the parser fails here,
   * ;                 and this is the end that was meant
   * </pre>
   */
  @Nullable Token prematureCloser(Token failure) {
    if (!hasStrayCloser) {
      return null;
    }
    Set<Integer> triedLines = new HashSet<>();
    // Every pair after a surplus closer is shifted, so only the first suspect can be trusted.
    for (Token closer : tokens.subList(0, failure.getTokenIndex())) {
      Token opener = openerOf(closer);
      if (opener != null
          && isBlock(opener)
          && layout.indentation(closer) > layout.indentation(opener)
          && triedLines.add(layout.line(opener))
          && hasAnotherEnd(opener, closer)) {
        return closer;
      }
    }
    return null;
  }

  /**
   * Whether the first line to leave the block's indentation begins with a second closer, which
   * lines up with the opener's line and yet closes nothing at that level.
   */
  private boolean hasAnotherEnd(Token opener, Token closer) {
    int level = layout.indentation(opener);
    for (Token token : tokens.subList(closer.getTokenIndex() + 1, tokens.size())) {
      if (layout.startsLine(token) && layout.indentation(token) <= level) {
        Token partner = openerOf(token);
        return token.getType() == closer.getType()
            && layout.indentation(token) == level
            && (partner == null || layout.indentation(partner) < level);
      }
    }
    return false;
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
