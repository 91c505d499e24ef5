package lang.core.internal.stages;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import lang.core.source.Span;
import lang.core.syntax.Lexeme;
import lang.core.syntax.Lexeme.Category;
import org.jspecify.annotations.Nullable;

/**
 * The tokens of a source, in which {@link SyntaxMap} finds what a syntax tree leaves out: where a
 * literal is, and the brackets and keyword that belong to a node.
 */
final class TokenIndex {
  /** How far before the rest of its node a keyword may be, as in {@code func() {}}. */
  private static final int KEYWORD_REACH = 3;

  private final List<Lexeme> tokens;
  private final int[] starts;

  /** For a bracket, the index of its partner; for any other token, its own. */
  private final int[] partners;

  /** For each token, the last of the longest run from it that is known to be balanced. */
  private final int[] balancedTo;

  /** The literals that no node has taken, by their kind and their start. */
  private final Map<Object, NavigableMap<Integer, Span>> literals = new HashMap<>();

  TokenIndex(List<Lexeme> lexemes, Map<String, String> closers) {
    tokens = lexemes.stream().filter(token -> token.category() != Category.COMMENT).toList();
    starts = tokens.stream().mapToInt(token -> token.span().start()).toArray();
    partners = new int[starts.length];
    Arrays.setAll(partners, i -> i);
    balancedTo = partners.clone();
    Deque<Integer> open = new ArrayDeque<>();
    for (int i = 0; i < starts.length; i++) {
      Lexeme token = tokens.get(i);
      if (token.category() != Category.PUNCTUATION) {
        noteLiteral(token);
      } else if (closers.containsKey(text(i))) {
        open.push(i);
      } else if (!open.isEmpty() && text(i).equals(closers.get(text(open.element())))) {
        partners[i] = open.element();
        partners[open.pop()] = i;
      }
    }
  }

  private void noteLiteral(Lexeme token) {
    if (token.category() != Category.NAME) {
      Object kind = token.category() == Category.KEYWORD ? wordOf(token) : token.category();
      literals
          .computeIfAbsent(kind, first -> new TreeMap<>())
          .put(token.span().start(), token.span());
    }
  }

  /** The value is nil by whichever of the two names a dialect has for it. */
  private static String wordOf(Lexeme keyword) {
    String text = keyword.span().text();
    return text.equals("null") ? "nil" : text;
  }

  /** Takes the first unclaimed token between the offsets that could spell the value. */
  @Nullable Span takeLiteral(Object value, int from, int to) {
    NavigableMap<Integer, Span> unclaimed =
        literals.get(
            value instanceof Number
                ? Category.NUMBER
                : value instanceof String
                    ? Category.STRING
                    : value.toString().toLowerCase(Locale.ROOT));
    Integer start = unclaimed == null ? null : unclaimed.ceilingKey(from);
    return unclaimed == null || start == null || start >= to ? null : unclaimed.remove(start);
  }

  /** The span, widened to the partner of each bracket in it. */
  Span balanced(Span span) {
    int first = indexAt(span.start());
    int last = indexAt(span.end()) - 1;
    if (first > last) {
      return span;
    }
    for (int i = first; i <= last; i = Math.max(partners[i], balancedTo[i]) + 1) {
      first = Math.min(first, partners[i]);
      last = Math.max(last, partners[i]);
    }
    balancedTo[first] = Math.max(balancedTo[first], last);
    return tokens.get(first).span().to(tokens.get(last).span());
  }

  /** The span, widened to such a keyword just before it, unless it begins with one. */
  Span withKeyword(Span span, Predicate<String> isWanted) {
    int first = indexAt(span.start());
    for (int i = Math.min(first, starts.length - 1); i >= Math.max(0, first - KEYWORD_REACH); i--) {
      Lexeme token = tokens.get(i);
      if (token.category() == Category.KEYWORD && isWanted.test(text(i))) {
        return i < first ? token.span().to(span) : span;
      }
      if (i < first && token.category() != Category.PUNCTUATION) {
        break;
      }
    }
    return span;
  }

  /** The index of the first token that begins at the offset or later. */
  private int indexAt(int offset) {
    int found = Arrays.binarySearch(starts, offset);
    return found >= 0 ? found : -found - 1;
  }

  private String text(int index) {
    return tokens.get(index).span().text();
  }
}
