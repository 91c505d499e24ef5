package lang.microen.syntax;

import java.util.ArrayList;
import java.util.List;
import lang.core.Unit;
import lang.core.source.Source;
import lang.core.syntax.Grammar;
import lang.core.syntax.Habit;
import lang.core.syntax.Mistake;
import org.antlr.v4.runtime.Token;
import org.jspecify.annotations.Nullable;

/** Micro-EN's grammar, with its help for well-known slips. */
public final class MicroEnGrammar extends Grammar<MicroEnParser, MicroEnParser.ProgramContext> {
  public MicroEnGrammar() {
    super(MicroEnLexer::new, MicroEnParser::new, MicroEnParser::program);
  }

  @Override
  protected List<Token> refine(List<Token> tokens, Unit unit) {
    List<Token> refined = new ArrayList<>();
    for (int i = 0; i < tokens.size(); i++) {
      if (i >= 2
          && tokens.get(i).getText().equals("?")
          && tokens.get(i - 1).getText().equals("!")
          && tokens.get(i - 2).getText().equals("return")
          && tokens.get(i - 1).getStopIndex() + 1 == tokens.get(i).getStartIndex()) {
        retype(tokens.get(i - 1), MicroEnParser.ERROR_TAG);
      } else {
        refined.add(tokens.get(i));
      }
    }
    if (unit.isInteractive() && !tokens.isEmpty()) {
      int semicolon = new MicroEnLexer(Source.of("", ";").stream()).nextToken().getType();
      refined.add(implied(semicolon, tokens.get(tokens.size() - 1).getStopIndex() + 1));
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
    if (found.startsWith("/*")) {
      return "a comment starts with `//` and runs to the end of its line";
    }
    if (found.matches("\\d+\\.\\d+")) {
      return "a number is a whole one, of 64 bits";
    }
    if (found.equals(":=")
        || mistake.previous().matches("let|int|number|string")
        || (mistake.expected().equals("a type") && found.equals("="))) {
      return "a declaration gives the name and then its type: `var x number = 1;`";
    }
    if (found.equals(":")) {
      return "a type follows its name without a colon: `x number`";
    }
    if (found.matches("func|def") && !mistake.expected().contains(";")) {
      return "a function is defined by a statement of its own: `def name(x number) number { ... }`";
    }
    return switch (found.equals("}") ? "" : mistake.first()) {
      case "struct", "class" -> "a structure is `def Name { var field number; }`";
      case "for" ->
          "a loop is `for condition { ... }`, `for item in array { ... }` or `for { ... }`";
      case "def" -> "a function is `def name(x number, y string) number { ... }`";
      case "if", "else" ->
          mistake.expected().contains("{")
              ? "a branch is a block in braces: `if condition { ... }`"
              : null;
      default -> null;
    };
  }
}
