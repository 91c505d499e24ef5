package lang.core.diagnostic;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import lang.core.Unit;
import lang.core.source.Span;
import lang.core.symbol.Symbol;

/**
 * The warnings about strings for dialects in which a string is a list of character codes. There a
 * mix-up of text and numbers is no error, but gives a wrong result in silence.
 *
 * <p>This is a small type inference. A dialect's linter tells it of each expression, after the
 * expression's parts and by its span. Whatever it is not told of, such as a parameter, is of
 * unknown type and gets no warning. Variables must be immutable.
 */
public final class TextLints {
  private enum Inferred {
    NUMBER,
    /** An item of a string, which is a number too. */
    CODE,
    /** A string that is written out here. */
    LITERAL,
    STRING,
    /** A string that was read from the input. */
    INPUT,
    UNKNOWN;

    boolean isText() {
      return this == LITERAL || this == STRING || this == INPUT;
    }
  }

  private static final String INPUT_HELP = "input is text: `num` reads a number from it";

  private final Unit unit;
  private final Map<Span, Inferred> expressions = new HashMap<>();
  private final Map<Symbol, Inferred> variables = new HashMap<>();

  /** The warnings go to the unit. */
  public TextLints(Unit unit) {
    this.unit = unit;
  }

  /** Notes a literal, whose value is a {@code String} or a number. */
  public void literal(Span literal, Object value) {
    expressions.put(literal, value instanceof String ? Inferred.LITERAL : Inferred.NUMBER);
  }

  /** Notes the expression that gives a variable its value. */
  public void definition(Symbol variable, Span value) {
    variables.put(variable, typeOf(value) == Inferred.LITERAL ? Inferred.STRING : typeOf(value));
  }

  /** Notes a use of a variable. */
  public void use(Span name, Symbol variable) {
    expressions.put(name, variables.getOrDefault(variable, Inferred.UNKNOWN));
  }

  /** Notes a call that takes an item from the container. */
  public void item(Span call, Span container) {
    expressions.put(call, typeOf(container).isText() ? Inferred.CODE : Inferred.UNKNOWN);
  }

  /**
   * Notes and checks a call of a built-in, which has the right number of operands.
   *
   * @param function its name or its sign, as it is written
   */
  public void call(Span call, Span function, List<Span> operands) {
    String name = function.text();
    switch (name) {
      case "in", "inln" -> expressions.put(call, Inferred.INPUT);
      case "size", "floor", "num", "-", "*", "/", "%" -> expressions.put(call, Inferred.NUMBER);
      case "+" -> expressions.put(call, sum(typeOf(operands.get(0)), typeOf(operands.get(1))));
      case "head" -> item(call, operands.get(0));
      case "str" -> {
        conversion(function, typeOf(operands.get(0)));
        expressions.put(call, Inferred.STRING);
      }
      case "==", "!=", "<", "<=", ">", ">=" -> {
        comparison(operands.get(0), operands.get(1));
        comparison(operands.get(1), operands.get(0));
      }
      default -> {}
    }
  }

  private static Inferred sum(Inferred a, Inferred b) {
    if (a == Inferred.INPUT && b == Inferred.INPUT) {
      return Inferred.INPUT;
    }
    return a.isText() && b.isText() ? Inferred.STRING : Inferred.UNKNOWN;
  }

  /** Whoever converts a literal wants to see its codes, so that gets no warning. */
  private void conversion(Span function, Inferred argument) {
    if (argument == Inferred.STRING || argument == Inferred.INPUT) {
      unit.warning(function, "this is a string already, so `str` lists its character codes")
          .help("to print it as it is, leave `str` out; `strs` puts it in quotes")
          .help(argument == Inferred.INPUT ? INPUT_HELP : null);
    }
  }

  private void comparison(Span one, Span other) {
    if (typeOf(one) == Inferred.INPUT && typeOf(other) == Inferred.NUMBER) {
      if (isOneCharacterIn('\'', other)) {
        unit.warning(other, "a character in single quotes is a number, and input is a string")
            .replaceWith(other.text().replace('\'', '"'));
      } else {
        unit.warning(one, "this string is compared with a number").help(INPUT_HELP);
      }
    } else if (typeOf(one) == Inferred.CODE && isOneCharacterIn('"', other)) {
      unit.warning(other, "an item of a string is a character's code, and never equals a string")
          .replaceWith(other.text().replace('"', '\''));
    }
  }

  /** Whether it is a literal that could stand in the other kind of quotes as it is. */
  private static boolean isOneCharacterIn(char quote, Span literal) {
    return literal.end() - literal.start() == 3 && literal.text().matches(quote + "[^'\"]" + quote);
  }

  private Inferred typeOf(Span expression) {
    return expressions.getOrDefault(expression, Inferred.UNKNOWN);
  }
}
