package lang.core.internal.editing;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import lang.core.source.Source;
import lang.core.syntax.Lexeme;
import lang.core.syntax.Lexeme.Category;
import lang.core.syntax.Syntax;
import org.antlr.v4.runtime.RuleContext;
import org.antlr.v4.runtime.tree.ParseTree;
import org.antlr.v4.runtime.tree.TerminalNode;
import org.jspecify.annotations.Nullable;

/**
 * Decides for the {@link Formatter} whether a blank stands between two tokens of one line. It goes
 * by their places in the parse tree, which tell a prefix operator from an infix one, and a call
 * from a bracketed expression. Without a tree it goes by the neighbouring tokens, and where those
 * leave a doubt it keeps what the author wrote.
 */
final class Spacing {

  private static final Set<String> ENDING = Set.of(",", ";", ")", "]", ".");
  private static final Set<String> PREFIXES = Set.of("-", "+", "!", "~");
  private static final Set<String> BEGINNING = Set.of("(", "[", ".");

  private final Nesting nesting;
  private final Set<String> controlKeywords;
  private final Syntax syntax;
  private final Map<String, Boolean> separable = new HashMap<>();

  Spacing(Nesting nesting, Syntax syntax) {
    this.nesting = nesting;
    this.controlKeywords = syntax.controlKeywords();
    this.syntax = syntax;
  }

  /**
   * {@code earlier} is the token before {@code left}, and {@code bracket} the opener around them,
   * or "".
   */
  boolean isApart(@Nullable Lexeme earlier, Lexeme left, Lexeme right, String bracket) {
    boolean wasApart = left.span().end() < right.span().start();
    if (left.category() == Category.COMMENT || right.category() == Category.COMMENT) {
      return true;
    }
    TerminalNode before = nesting.terminalAt(left.span().start());
    TerminalNode after = nesting.terminalAt(right.span().start());
    if (!nesting.hasTree) {
      return isApartByTokens(earlier, left, right, bracket, wasApart)
          || (wasApart && wouldMerge(left, right));
    }
    if (before == null || after == null) {
      return wasApart;
    }
    // A token hook may read two prefix operators that touch as one, though the lexer does not.
    boolean arePrefixes = isPrefix(before) && isPrefix(after);
    return !isTight(left, before, right, after)
        || (wasApart && (arePrefixes || wouldMerge(left, right)));
  }

  private boolean isApartByTokens(
      @Nullable Lexeme earlier, Lexeme left, Lexeme right, String bracket, boolean wasApart) {
    String first = markOf(left);
    String second = markOf(right);
    if (ENDING.contains(second) || BEGINNING.contains(first)) {
      return false;
    }
    if (first.equals("{") || second.equals("}")) {
      return nesting.isBlockBracket((first.equals("{") ? left : right).span().start());
    }
    // Inside brackets these two may belong to a slice or to a named argument.
    String doubtful = bracket.equals("[") ? ":" : bracket.equals("(") ? "=" : null;
    if (first.equals(doubtful) || second.equals(doubtful)) {
      return wasApart;
    }
    if (second.equals(":")) {
      return false;
    }
    if (PREFIXES.contains(first) && (earlier == null || !endsOperand(earlier))) {
      // A keyword may be a value, after which the mark would be an infix operator.
      return wasApart && earlier != null && earlier.category() == Category.KEYWORD;
    }
    if (second.equals("(") || second.equals("[")) {
      return left.category() == Category.KEYWORD
          ? second.equals("[") || controlKeywords.contains(left.span().text())
          : !endsOperand(left);
    }
    return wasApart || !(first.matches("\\+\\+|--") || second.matches("\\+\\+|--"));
  }

  private boolean endsOperand(Lexeme token) {
    return token.category() == Category.PUNCTUATION
        ? syntax.closers().containsValue(token.span().text())
            && !nesting.isBlockBracket(token.span().start())
        : token.category() != Category.KEYWORD;
  }

  private static String markOf(Lexeme token) {
    return token.category() == Category.PUNCTUATION ? token.span().text() : "";
  }

  private boolean isTight(Lexeme left, TerminalNode before, Lexeme right, TerminalNode after) {
    String first = left.category() == Category.PUNCTUATION ? before.getText() : "";
    String second = right.category() == Category.PUNCTUATION ? after.getText() : "";
    if (ENDING.contains(second)
        || BEGINNING.contains(first)
        || (!first.isEmpty() && isPrefix(before))) {
      return true;
    }
    if (first.equals("{") || second.equals("}")) {
      return (first.equals("{") && second.equals("}"))
          || !nesting.isBlockBracket((first.equals("{") ? left : right).span().start());
    }
    boolean afterOperand =
        first.isEmpty() || first.equals(")") || first.equals("]") || first.equals("}");
    if (first.equals("]") && isArrayType(before)) {
      return true;
    }
    return switch (second) {
      case "(" ->
          afterOperand
              && !isGroup(after)
              && !(left.category() == Category.KEYWORD
                  && controlKeywords.contains(before.getText()));
      case "[" -> afterOperand && left.category() != Category.KEYWORD && !isFirst(after);
      case ":" -> !isInfix(after);
      // As in `f:2`, where a mark and the next token are both the rule's own.
      default -> first.equals(":") && before.getParent() == after.getParent();
    };
  }

  private static boolean isFirst(TerminalNode token) {
    return token.getParent().getChild(0) == token;
  }

  private static boolean isPrefix(TerminalNode token) {
    ParseTree rule = token.getParent();
    return isFirst(token) && rule.getChildCount() == 2 && isSameRule(rule.getChild(1), rule);
  }

  private static boolean isInfix(TerminalNode token) {
    return isSameRule(token.getParent().getChild(0), token.getParent());
  }

  private static boolean isGroup(TerminalNode opener) {
    ParseTree rule = opener.getParent();
    return isFirst(opener) && rule.getChildCount() == 3 && isSameRule(rule.getChild(1), rule);
  }

  /** As in {@code [3]number}. */
  private static boolean isArrayType(TerminalNode closer) {
    ParseTree rule = closer.getParent();
    return rule.getChild(0) instanceof TerminalNode opener
        && opener.getText().equals("[")
        && rule.getChild(rule.getChildCount() - 2) == closer
        && isSameRule(rule.getChild(rule.getChildCount() - 1), rule);
  }

  private static boolean isSameRule(ParseTree one, ParseTree other) {
    return one instanceof RuleContext a
        && other instanceof RuleContext b
        && a.getRuleIndex() == b.getRuleIndex();
  }

  private boolean wouldMerge(Lexeme left, Lexeme right) {
    String text = left.span().text();
    return separable.computeIfAbsent(
        text + " " + right.span().text(),
        pair -> {
          List<Lexeme> joined = syntax.lexemes(Source.of("", text + right.span().text()));
          return joined.size() != 2 || !joined.get(0).span().text().equals(text);
        });
  }
}
