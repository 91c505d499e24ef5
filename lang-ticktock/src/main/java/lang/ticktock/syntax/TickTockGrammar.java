package lang.ticktock.syntax;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import lang.core.Unit;
import lang.core.syntax.Grammar;
import lang.core.syntax.Habit;
import lang.core.syntax.Mistake;
import org.antlr.v4.runtime.Token;
import org.jspecify.annotations.Nullable;

/** Tick-tock's grammar, with the rule that an expression extends as far as it can. */
public final class TickTockGrammar extends Grammar<TickTockParser, TickTockParser.ProgramContext> {
  private static final Map<String, String> BRACKETS =
      Map.of(
          "(", ")", "[", "]", "{", "}", "actor", ";", "class", ";", "state", ";", "message", ";",
          "when", ";");
  private static final Set<String> HEADERS =
      Set.of("actor", "class", "state", "message", "start", "send", "set");
  private static final Set<Integer> OPERANDS =
      Set.of(
          TickTockLexer.NAME,
          TickTockLexer.NUMBER,
          TickTockLexer.STRING,
          TickTockLexer.QUOTED_STRING,
          TickTockLexer.RAW_STRING);

  /** An open bracket, and whether its closer will end an operand. */
  private record Open(Token token, boolean isOperand) {}

  public TickTockGrammar() {
    super(KeywordLexer::new, TickTockParser::new, TickTockParser::program);
  }

  @Override
  protected Map<String, String> brackets() {
    return BRACKETS;
  }

  @Override
  protected List<Token> refine(List<Token> tokens, Unit unit) {
    Deque<Open> open = new ArrayDeque<>();
    Set<Token> indexes = new HashSet<>();
    boolean afterOperand = false;
    boolean inHeader = false;
    String previous = "";
    boolean afterFunction = false;
    for (Token token : tokens) {
      // A name may be spelt like a keyword.
      String text = token.getType() == TickTockLexer.NAME ? "" : token.getText();
      if (text.equals("-") && afterOperand) {
        retype(token, TickTockParser.MINUS);
      }
      if (text.equals("(") && afterFunction) {
        retype(token, TickTockParser.CALL);
      }
      if (text.equals("[") && afterOperand) {
        indexes.add(token);
      }
      // An index is one expression, so brackets that are empty or hold a comma begin a list.
      if (!open.isEmpty() && (text.equals(",") || (text.equals("]") && previous.equals("[")))) {
        indexes.remove(open.element().token());
      }
      afterFunction = token.getType() == TickTockLexer.NAME && !inHeader && !previous.equals(".");
      afterOperand = OPERANDS.contains(token.getType()) && !inHeader;
      if (BRACKETS.containsKey(text)) {
        open.push(new Open(token, !inHeader && !HEADERS.contains(text)));
        inHeader = false;
      } else if (BRACKETS.containsValue(text) && !open.isEmpty()) {
        afterOperand = open.pop().isOperand();
        inHeader = !afterOperand && text.equals("]");
      }
      inHeader |= HEADERS.contains(text);
      previous = text;
    }
    for (Token index : indexes) {
      retype(index, TickTockParser.INDEX);
    }
    return tokens;
  }

  @Override
  protected List<Habit> habits() {
    return Habits.all();
  }

  @Override
  protected @Nullable String help(Mistake mistake) {
    String found = mistake.found();
    if (found.startsWith("/*")) {
      return "end it with `*/`";
    }
    if (mistake.expected().equals("`(`")) {
      return "the name is followed by parentheses, even if they are empty";
    }
    if (found.equals(";")
        ? !mistake.expected().contains("expression")
        : mistake.previous().equals(";") && !HEADERS.contains(found)) {
      return "commands need no separator: `;` only ends a `when`, a message, a state or a class";
    }

    if (mistake.first().equals("when")) {
      return Advice.CHOICE;
    }
    return switch (found) {
      case "=" -> "a variable gets a new value from `let name = value`; to compare, write `==`";
      case "message" ->
          "a message is handled in a state: `state __initialization__() message ... ; ;`";
      case "state" -> "a state belongs to an `actor` or a `class`";
      case "{" -> "a body has no braces: it ends with `;`";
      case "=>" -> "branches stand between `when` and `;`";
      default -> null;
    };
  }
}
