package lang.core.diagnostic;

import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import lang.core.Unit;
import lang.core.internal.frontend.CrossReferences;
import lang.core.source.Name;
import lang.core.source.Span;
import lang.core.symbol.Symbol;
import org.jspecify.annotations.Nullable;

/**
 * The warnings that several dialects give in the same words. Most come from a dialect's linter: a
 * pass that looks for valid code which is probably not what was meant, and that runs only if {@link
 * Unit#isAnalysisOnly} and there are no errors. A warning that needs the scopes as they stand at
 * some place, such as {@link #shadowing}, comes from the checker itself.
 */
public final class Lints {
  private static final Pattern PLACEHOLDER = Pattern.compile("\\$?\\{(\\w+)}");

  private static final Set<String> BIT_OPERATORS = Set.of("&", "|", "~", "<<", ">>", ">>>");

  private final Unit unit;
  private @Nullable Set<String> usedNames;
  private @Nullable Boolean worksWithBits;

  /** The unit must have its names resolved. */
  public Lints(Unit unit) {
    this.unit = unit;
  }

  /** Warns of an expression that has no effect, and whose value nothing takes. */
  public Diagnostic unusedValue(Span expression) {
    return unit.warning(
        expression, "the value of " + Words.quote(expression.text()) + " is never used");
  }

  /** Warns of a declaration that was probably meant to change the {@code outer} variable. */
  public Diagnostic shadowing(Span name, Symbol outer) {
    return unit.warning(
            name, "this makes a new local `" + outer.name() + "`, and leaves the outer one alone")
        .remark(outer.declaration(), "the outer one")
        .note("a local with a name of its own gets no warning");
  }

  /**
   * Looks at a function of the top level, and warns if it is a {@code main} that is never called.
   *
   * @param call the statement that would call a {@code main} with no parameters
   */
  public void uncalledMain(Name function, int parameters, String call) {
    if (!function.text().equals("main")
        || unit.isInteractive()
        || unit.source() != unit.program()) {
      return;
    }
    Symbol main = unit.index().symbolOf(function);
    if (!main.isUsed() && main.isDeclaredBy(function)) {
      Diagnostic warning =
          unit.warning(function.span(), "`main` is never called")
              .help(
                  "a program runs from its first line, and has no entry point: end it with `"
                      + call
                      + "`");
      if (parameters == 0) {
        String gap = unit.source().text().endsWith("\n") ? "" : "\n";
        warning.fix(unit.source().whole().after(), gap + call + "\n");
      }
    }
  }

  /**
   * Warns if a bitwise {@code ^} reads as a power: that of 2 or 10, or a square. People who mean an
   * exclusive or seldom have such operands, or write them in hexadecimal, or use other bit
   * operators.
   */
  public void xorAsPower(Span sign, Span base, Span exponent, String help) {
    boolean isHexadecimal =
        exponent
            .source()
            .text(exponent.start(), Math.min(exponent.end(), exponent.start() + 2))
            .matches("0[xb]");
    if ((spells(base, "2") || spells(base, "10") || (spells(exponent, "2") && !worksWithBits()))
        && !isHexadecimal) {
      unit.warning(sign, "`^` is the exclusive or of bits, not a power")
          .help(help)
          .help("if the bits are meant, write the number in hexadecimal, as in `0x2`");
    }
  }

  /** Warns of a function that stands without its parentheses, where only a call makes sense. */
  public Diagnostic notCalled(Span function) {
    return unit.warning(function, Words.quote(function.text()) + " is not called")
        .help("a call has parentheses, even if they are empty");
  }

  /**
   * Warns of {@code n--} or {@code --n} as a statement, and offers the assignment that was meant.
   */
  public void decrement(Span place, String variable) {
    decrementAsValue(place, variable + " = " + variable + " - 1");
  }

  /** Warns of {@code --n} as an operand, and offers the dialect's {@code cure}. */
  public void decrementAsValue(Span place, String cure) {
    unit.warning(place, "`--` is two minus signs, and changes no variable").replaceWith(cure);
  }

  /**
   * Whether two prefix operators are the {@code --} of other languages, with no blank between them.
   */
  public static boolean isDecrement(Span outer, Span inner) {
    return spells(outer.to(inner), "--");
  }

  /** Warns of {@code x == 1} as a statement. */
  public void comparisonAsAssignment(Span statement, Span operator) {
    unusedValue(statement).help("`==` compares: to assign, write `=`").fix(operator, "=");
  }

  /** Warns of {@code a < b < c}, at its second operator. */
  public void chainedComparison(Span operator) {
    unit.warning(operator, "this compares the truth value that the comparison before it yields")
        .help("comparisons do not chain: write `a < b && b < c`");
  }

  /**
   * Warns if a string literal has a {@code {name}} or {@code ${name}}, as if a variable were filled
   * in there.
   */
  public void interpolation(Span literal, String help) {
    Matcher placeholder = PLACEHOLDER.matcher(literal.text());
    if (placeholder.find() && usedNames().contains(placeholder.group(1))) {
      unit.warning(literal, "nothing is filled in for " + Words.quote(placeholder.group()))
          .help(help);
    }
  }

  /** Warns of {@code x == 1 || 2}, at the 2. */
  public void valueAsCondition(Span value, String cure) {
    unit.warning(value, "this is a condition by itself, and is compared with nothing")
        .help("write each comparison out: `" + cure + "`");
  }

  private static boolean spells(Span span, String text) {
    return span.end() - span.start() == text.length() && span.text().equals(text);
  }

  private boolean worksWithBits() {
    if (worksWithBits == null) {
      worksWithBits =
          unit.state().dialect.syntax().lexemes(unit.source()).stream()
              .anyMatch(token -> BIT_OPERATORS.contains(token.span().text()));
    }
    return worksWithBits;
  }

  private Set<String> usedNames() {
    if (usedNames == null) {
      usedNames =
          unit.index().recorded().occurrences().stream()
              .map(CrossReferences.Occurrence::symbol)
              .filter(symbol -> symbol.kind() != Symbol.Kind.BUILTIN)
              .map(Symbol::name)
              .collect(Collectors.toSet());
    }
    return usedNames;
  }
}
