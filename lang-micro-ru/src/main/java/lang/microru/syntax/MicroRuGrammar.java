package lang.microru.syntax;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import lang.core.syntax.Grammar;
import lang.core.syntax.Habit;
import lang.core.syntax.Mistake;
import org.jspecify.annotations.Nullable;

/** Micro-RU's grammar, with its help for well-known slips. */
public final class MicroRuGrammar extends Grammar<MicroRuParser, MicroRuParser.ProgramContext> {
  private static final Map<String, String> BRACKETS = Map.of("(", ")", "fn", ";", "let", ";");

  public MicroRuGrammar() {
    super(MicroRuLexer::new, MicroRuParser::new, MicroRuParser::program);
  }

  @Override
  protected Map<String, String> brackets() {
    return BRACKETS;
  }

  @Override
  protected List<Habit> habits() {
    return Habits.all();
  }

  @Override
  protected @Nullable String help(Mistake mistake) {
    if (mistake.found().startsWith("nb:")) {
      return "end it with `nb;`";
    }
    if (mistake.previous().equals(":")) {
      return "a type is the number of arguments that a function takes, as in `f:2`";
    }
    if (mistake.found().matches("\\d.*") && !mistake.expected().startsWith("an")) {
      return "a name holds only letters and `_`, no digits";
    }
    if (mistake.expected().contains("`(`")) {
      return "a function is `fn name(a b) ... ;`, and a cast is `as(f):2`";
    }
    return switch (mistake.found()) {
      case "(", ")" ->
          "a call needs no parentheses: a function takes the entities after it, as in `outln str + 1 2`";
      case ";" -> "`;` only ends a `fn` or a `let`; calls need no separator";
      default -> null;
    };
  }

  @Override
  public Optional<String> lineComment() {
    return Optional.of("nb");
  }
}
