package lang.core.internal.editing;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import lang.core.internal.engine.Analysis;
import lang.core.internal.frontend.CrossReferences;
import lang.core.internal.runtime.DeepStacks;
import lang.core.source.Source;
import lang.core.source.Span;
import lang.core.syntax.Grammar;
import lang.core.syntax.Lexeme;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.tree.ParseTree;
import org.antlr.v4.runtime.tree.TerminalNode;
import org.jspecify.annotations.Nullable;

/**
 * The nested ranges of a source, such as statements, brackets and calls. The {@link Formatter}
 * indents by them, and the language server makes its outline and folds from them. They are read off
 * the parse tree by the conventions that every {@link Grammar} keeps, so no dialect has to describe
 * its layout. With a hand-written parser, they are the statements that it has reported, and the
 * pairs of brackets.
 */
public final class Nesting {
  /**
   * A part whose later lines are indented. {@code closer} is the offset of its closing bracket, or
   * -1.
   */
  public record Group(int start, int end, int closer) {}

  /** Outer parts come before those inside them. */
  public final List<Group> groups = new ArrayList<>();

  /**
   * The statements, definitions and the like: all that a {@code *Sequence} rule repeats. In the
   * same order.
   */
  public final List<Span> items = new ArrayList<>();

  /**
   * The offsets of the brackets that hold statements, as those of a block do and those of a hash do
   * not.
   */
  private final BitSet blockBrackets = new BitSet();

  private final Map<String, String> closers;
  private final Source source;
  final boolean hasTree;
  private final @Nullable TerminalNode[] terminals;

  /** The analysis must have been made with the feature {@code PARSE_TREE}. */
  public static Nesting of(Analysis analysis) {
    return DeepStacks.compile(analysis.source().length(), () -> new Nesting(analysis));
  }

  private Nesting(Analysis analysis) {
    source = analysis.source();
    closers = analysis.dialect().syntax().closers();
    terminals = new TerminalNode[source.length() + 1];
    ParserRuleContext tree = analysis.unit().state().tree();
    hasTree = tree != null;
    if (tree != null) {
      visit(tree);
    } else {
      addStatements(analysis.unit().state().statements());
      addBrackets(analysis.dialect().syntax().lexemes(source));
    }
    addCalls(analysis.references().calls());
    groups.sort(
        (a, b) ->
            a.start != b.start ? Integer.compare(a.start, b.start) : Integer.compare(b.end, a.end));
  }

  /** The token that starts at the offset, unless the parser never saw it. */
  @Nullable TerminalNode terminalAt(int offset) {
    return terminals[offset];
  }

  boolean isBlockBracket(int offset) {
    return blockBrackets.get(offset);
  }

  static boolean isSequence(ParseTree node) {
    return SEQUENCES.get(node.getClass());
  }

  private static final ClassValue<Boolean> SEQUENCES =
      new ClassValue<>() {
        @Override
        protected Boolean computeValue(Class<?> type) {
          return type.getSimpleName().endsWith("SequenceContext");
        }
      };

  private static boolean holdsSequence(ParseTree rule) {
    for (int i = 0; i < rule.getChildCount(); i++) {
      if (isSequence(rule.getChild(i))) {
        return true;
      }
    }
    return false;
  }

  private void addStatements(List<Span> statements) {
    items.addAll(statements);
    items.sort(Comparator.comparingInt(Span::start).thenComparingInt(item -> -item.end()));
    items.forEach(item -> groups.add(new Group(item.start(), item.end(), -1)));
  }

  private void addBrackets(List<Lexeme> lexemes) {
    BitSet statementStarts = new BitSet();
    items.forEach(item -> statementStarts.set(item.start()));
    List<Span> code =
        lexemes.stream()
            .filter(token -> token.category() != Lexeme.Category.COMMENT)
            .map(Lexeme::span)
            .toList();
    Deque<Integer> open = new ArrayDeque<>();
    for (int i = 0; i < code.size(); i++) {
      Span token = code.get(i);
      if (!open.isEmpty() && token.text().equals(closers.get(code.get(open.element()).text()))) {
        int opener = open.pop();
        addPair(
            code.get(opener).start(),
            token.start(),
            token.end(),
            statementStarts.get(code.get(opener + 1).start()));
      } else if (closers.containsKey(token.text())) {
        open.push(i);
      }
    }
  }

  private void addPair(int opener, int closer, int end, boolean isBlock) {
    groups.add(new Group(opener, end, closer));
    blockBrackets.set(opener, isBlock);
    blockBrackets.set(closer, isBlock);
  }

  private void addCalls(List<CrossReferences.Call> calls) {
    CallChains chains = new CallChains(source, calls);
    for (CrossReferences.Call call : calls) {
      groups.add(new Group(call.span().start(), chains.indentedEnd(call), -1));
    }
  }

  private void visit(ParserRuleContext rule) {
    if (rule.stop == null || rule.stop.getStopIndex() < rule.start.getStartIndex()) {
      return;
    }
    int start = rule.start.getStartIndex();
    int end = rule.stop.getStopIndex() + 1;
    ParserRuleContext parent = rule.getParent();
    if (parent != null && isSequence(parent)) {
      items.add(source.span(Math.max(0, start), Math.min(end, source.length())));
    }
    if (parent != null
        && !isSequence(rule)
        && rule.getChildCount() > 1
        && !isList(rule)
        && !continuesChain(rule, parent)) {
      groups.add(new Group(start, end, -1));
    }
    Deque<Token> open = null;
    for (int i = 0; i < rule.getChildCount(); i++) {
      if (rule.getChild(i) instanceof ParserRuleContext child) {
        visit(child);
      } else if (rule.getChild(i) instanceof TerminalNode terminal
          && terminal.getSymbol().getStopIndex() >= terminal.getSymbol().getStartIndex()
          && terminal.getSymbol().getStartIndex() >= 0
          && !terminal.getText().isBlank()
          && terminal.getSymbol().getStopIndex() < source.length()) {
        Token token = terminal.getSymbol();
        terminals[token.getStartIndex()] = terminal;
        if (rule.getChildCount() > 1) {
          open = pair(token, open, rule);
        }
      }
    }
  }

  private @Nullable Deque<Token> pair(
      Token token, @Nullable Deque<Token> open, ParserRuleContext rule) {
    String text = token.getText();
    if (open != null && !open.isEmpty() && text.equals(closers.get(open.element().getText()))) {
      addPair(
          open.pop().getStartIndex(),
          token.getStartIndex(),
          token.getStopIndex() + 1,
          holdsSequence(rule));
    } else if (closers.containsKey(text)) {
      Deque<Token> openers = open != null ? open : new ArrayDeque<>(2);
      openers.push(token);
      return openers;
    }
    return open;
  }

  /** Items between commas line up with each other. */
  private static boolean isList(ParserRuleContext rule) {
    return rule.getChild(1) instanceof TerminalNode mark && mark.getText().equals(",");
  }

  /**
   * The right operand of an operator that groups to the right, as in {@code a : b : c}, is not
   * indented again.
   */
  private static boolean continuesChain(ParserRuleContext rule, ParserRuleContext parent) {
    return rule.getClass() == parent.getClass()
        && parent.getChildCount() == 3
        && parent.getChild(2) == rule
        && rule.getChild(1) instanceof TerminalNode inner
        && parent.getChild(1) instanceof TerminalNode outer
        && inner.getText().equals(outer.getText());
  }
}
