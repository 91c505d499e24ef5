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

/** Pairs the brackets of a source that has syntax errors, and finds those left open. */
final class Brackets {
  private final Map<String, String> pairs;
  private final IdentityHashMap<Token, Token> openers = new IdentityHashMap<>();
  private final List<Token> unclosed = new ArrayList<>();
  private boolean hasStrayCloser;

  Brackets(List<Token> tokens, Map<String, String> pairs, LineLayout layout, Scanner scanner) {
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
      boolean isBlock = !")]".contains(closerOf(opener));
      if ((!isBlock || blamedBlocks.add(closerOf(opener)))
          && blamedLines.add(layout.line(culprit))) {
        unclosed.add(culprit);
      }
    }
    unclosed.sort(Comparator.comparingInt(Token::getStartIndex));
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
