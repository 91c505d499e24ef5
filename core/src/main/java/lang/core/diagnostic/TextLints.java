package lang.core.diagnostic;

import lang.core.Unit;
import lang.core.source.Span;

/**
 * The warnings about strings for dialects in which a string is a list of character codes, and input
 * is never converted by itself. There a mix-up of text and numbers is no error, but gives a wrong
 * result in silence. A dialect's linter finds the {@link Shape} of operands, and these methods
 * judge.
 */
public final class TextLints {
  /** What a linter can tell of a value from its expression alone. */
  public enum Shape {
    NUMBER,
    /** An item of a string, which is a number too. */
    CODE,
    STRING,
    /** A string that was read from the input. */
    INPUT,
    UNKNOWN;

    /** Whether it is a string of either kind. */
    public boolean isText() {
      return this == STRING || this == INPUT;
    }

    /** The shape of {@code +} on the two, which joins strings. */
    public Shape plus(Shape other) {
      return this == INPUT && other == INPUT
          ? INPUT
          : isText() && other.isText() ? STRING : UNKNOWN;
    }
  }

  /** An expression, by its place and its shape. */
  public record Operand(Span span, Shape shape) {}

  private static final String INPUT_HELP = "input is text: `num` reads a number from it";

  private final Unit unit;

  /** The warnings go to the unit. */
  public TextLints(Unit unit) {
    this.unit = unit;
  }

  /** Looks at the argument of {@code str}. */
  public void conversion(Span function, Operand argument) {
    if (argument.shape.isText()) {
      unit.warning(function, "this is a string already, so `str` lists its character codes")
          .help("to print it as it is, leave `str` out; `strs` puts it in quotes")
          .help(argument.shape == Shape.INPUT ? INPUT_HELP : null);
    }
  }

  /** Looks at the operands of {@code ==} or {@code !=}. */
  public void equality(Operand left, Operand right) {
    mismatch(left, right);
    mismatch(right, left);
  }

  private void mismatch(Operand one, Operand other) {
    if (one.shape == Shape.INPUT && other.shape == Shape.NUMBER) {
      unit.warning(one.span, "a string is never equal to a number").help(INPUT_HELP);
    } else if (one.shape == Shape.CODE
        && other.span.end() - other.span.start() == 3
        && other.span.text().matches("\"[^']\"")) {
      unit.warning(
              other.span, "an item of a string is a character's code, and never equals a string")
          .replaceWith(other.span.text().replace('"', '\''));
    }
  }
}
