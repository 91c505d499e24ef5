package lang.mlang.syntax;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import lang.core.Unit;
import lang.core.syntax.Grammar;
import lang.core.syntax.Habit;
import lang.core.syntax.Mistake;
import org.antlr.v4.runtime.Token;
import org.jspecify.annotations.Nullable;

/**
 * MLang's grammar, with the rules on line ends and on {@code fn} that need a token's neighbours.
 */
public final class MLangGrammar extends Grammar<MLangParser, MLangParser.ProgramContext> {
  private static final Set<String> AWAITING_OPERAND =
      Set.of("+", "-", "*", "/", "<", ">", "==", "!=", "&&", "||", "^", "!", "=", ",");
  private static final Set<String> STARTING_STATEMENT =
      Set.of("if", "func", "return", "true", "false", "null", "{", "!");

  public MLangGrammar() {
    super(MLangLexer::new, MLangParser::new, MLangParser::program);
  }

  @Override
  protected List<Token> refine(List<Token> tokens, Unit unit) {
    List<Token> refined = new ArrayList<>();
    Deque<String> open = new ArrayDeque<>();
    String previous = "\n";
    for (int i = 0; i < tokens.size(); i++) {
      Token token = tokens.get(i);
      String text = token.getText();
      boolean inParentheses = "(".equals(open.peek());
      if (text.equals("\n")
          && (inParentheses
              || previous.equals("\n")
              || AWAITING_OPERAND.contains(previous)
              || textAfterLineEnds(tokens, i).equals("else"))) {
        continue;
      }
      if (text.equals("fn") && startsFunction(tokens, i + 1)) {
        retype(token, MLangLexer.FUNC);
      }
      if (!inParentheses
          && (text.equals("}") || (previous.equals("}") && startsStatement(token)))) {
        refined.add(implied(MLangLexer.NEWLINE, token.getStartIndex()));
      }
      if (text.equals("(") || text.equals("{")) {
        open.push(text);
      } else if (text.equals(")") || text.equals("}")) {
        open.poll();
      }
      refined.add(token);
      previous = text;
    }
    if (!refined.isEmpty()) {
      refined.add(implied(MLangLexer.NEWLINE, refined.get(refined.size() - 1).getStopIndex() + 1));
    }
    return refined;
  }

  @Override
  protected List<Habit> habits() {
    return Habits.all();
  }

  @Override
  protected @Nullable String help(Mistake mistake) {
    String found = mistake.found();
    if (found.startsWith("//") || found.startsWith("/*") || found.startsWith("#")) {
      return "MLang has no comments: remove this one"
          + (found.startsWith("//") ? "; to divide, write `/`" : "");
    }
    if (found.startsWith("\"") || found.startsWith("'")) {
      return "MLang has no strings, only integers, booleans, null and functions";
    }
    if (Set.of("while", "for").contains(mistake.first())) {
      return Habits.NO_LOOPS;
    }
    if (Set.of("let", "var", "const", "global", "nonlocal").contains(mistake.previous())) {
      return "a variable needs no declaration, and a function can assign only its own";
    }
    return switch (found) {
      case "%" -> "MLang has no `%`: write `(a - a / b * b)`";
      case "<=" -> "MLang has no `<=`: write `!(a > b)`";
      case ">=" -> "MLang has no `>=`: write `!(a < b)`";
      case "." -> "MLang has only whole numbers";
      case "[", "]" -> "MLang has no arrays: a closure can hold a pair of values";
      case "&", "|", "and", "or" -> "the logic operators are `&&`, `||` and `^`";
      case "=" -> "an assignment is a statement, `name = value`; to compare, write `==`";
      default -> helpAfter(mistake);
    };
  }

  private static @Nullable String helpAfter(Mistake mistake) {
    if (mistake.expected().equals("`{`")) {
      return mistake.found().equals("if")
          ? "nest the second condition: `else { if (...) { ... } }`"
          : "a body is a block in braces, whose `{` stands on this line";
    }
    if (AWAITING_OPERAND.contains(mistake.found())
        && mistake.expected().equals("a statement")
        && !mistake.found().equals(",")) {
      return "a line end ends the statement: put the operator at the end of the line before";
    }
    return switch (mistake.previous()) {
      case "if" -> "the condition stands in parentheses: `if (x) { ... }`";
      case "return" -> "`return` needs a value on the same line, such as `null`";
      case "print" -> "arguments stand in parentheses: `print(x)`";
      default -> null;
    };
  }

  private static boolean startsStatement(Token token) {
    int type = token.getType();
    return type == MLangLexer.NAME
        || type == MLangLexer.NUMBER
        || type == MLangLexer.FUNC
        || STARTING_STATEMENT.contains(token.getText());
  }

  /** Whether parameters in parentheses, and then a block, begin at {@code start}. */
  private static boolean startsFunction(List<Token> tokens, int start) {
    int end = start + 1;
    while (end < tokens.size()
        && (tokens.get(end).getType() == MLangLexer.NAME
            || ",\n".contains(tokens.get(end).getText()))) {
      end++;
    }
    return end + 1 < tokens.size()
        && tokens.get(start).getText().equals("(")
        && tokens.get(end).getText().equals(")")
        && tokens.get(end + 1).getText().equals("{");
  }

  private static String textAfterLineEnds(List<Token> tokens, int start) {
    int index = start;
    while (index < tokens.size() && tokens.get(index).getType() == MLangLexer.NEWLINE) {
      index++;
    }
    return index < tokens.size() ? tokens.get(index).getText() : "";
  }
}
