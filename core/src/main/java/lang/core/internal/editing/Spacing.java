package lang.core.internal.editing;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import lang.core.source.Source;
import lang.core.syntax.Grammar;
import lang.core.syntax.Lexeme;
import lang.core.syntax.Lexeme.Category;
import org.antlr.v4.runtime.RuleContext;
import org.antlr.v4.runtime.tree.ParseTree;
import org.antlr.v4.runtime.tree.TerminalNode;

/**
 * Decides for the {@link Formatter} whether a blank stands between two tokens of one line. It goes
 * by their places in the parse tree, which tell a prefix operator from an infix one, and a call
 * from a bracketed expression.
 */
final class Spacing {
  /**
   * The keywords that a blank parts from their bracket; others, such as {@code func}, are written
   * like calls.
   */
  private static final Set<String> CONTROL =
      Set.of("if", "elif", "while", "until", "for", "switch", "match", "catch");

  private static final Set<String> ENDING = Set.of(",", ";", ")", "]", ".");
  private static final Set<String> BEGINNING = Set.of("(", "[", ".");

  private final Nesting nesting;
  private final Grammar<?, ?> grammar;
  private final Map<String, Boolean> separable = new HashMap<>();

  Spacing(Nesting nesting, Grammar<?, ?> grammar) {
    this.nesting = nesting;
    this.grammar = grammar;
  }

  boolean isApart(Lexeme left, Lexeme right) {
    boolean wasApart = left.span().end() < right.span().start();
    if (left.category() == Category.COMMENT || right.category() == Category.COMMENT) {
      return true;
    }
    TerminalNode before = nesting.terminalAt(left.span().start());
    TerminalNode after = nesting.terminalAt(right.span().start());
    if (before == null || after == null) {
      return wasApart;
    }
    // A token hook may read two prefix operators that touch as one, though the lexer does not.
    boolean arePrefixes = isPrefix(before) && isPrefix(after);
    return !isTight(left, before, right, after)
        || (wasApart && (arePrefixes || wouldMerge(left, right)));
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
          || !Nesting.holdsSequence((first.equals("{") ? before : after).getParent());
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
              && !(left.category() == Category.KEYWORD && CONTROL.contains(before.getText()));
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
          List<Lexeme> joined = grammar.lexemes(Source.of("", text + right.span().text()));
          return joined.size() != 2 || !joined.get(0).span().text().equals(text);
        });
  }
}
