package lang.core.diagnostic;

import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import lang.core.Unit;
import lang.core.source.Span;
import lang.core.symbol.Symbol;
import org.jspecify.annotations.Nullable;

/**
 * The warnings that several dialects' linters give in the same words. A linter looks for code that
 * is valid but probably not what was meant. It runs only if {@link Unit#isAnalysisOnly}, and only
 * on a source with no errors.
 */
public final class Lints {
  private static final Pattern PLACEHOLDER = Pattern.compile("\\$\\{(\\w+)}");

  private final Unit unit;
  private @Nullable Set<String> usedNames;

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
        .remark(outer.declaration(), "the outer one");
  }

  /**
   * Warns if the program defines a function {@code main} and never calls it.
   *
   * @param call the statement that would call it
   */
  public void uncalledMain(String call) {
    if (unit.isInteractive() || unit.source() != unit.program()) {
      return;
    }
    for (Symbol symbol : unit.state().definitions) {
      Span place = symbol.declaration();
      if (symbol.name().equals("main")
          && symbol.kind() == Symbol.Kind.FUNCTION
          && !symbol.isUsed()
          && place != null) {
        String gap = unit.source().text().endsWith("\n") ? "" : "\n";
        unit.warning(place, "`main` is never called")
            .help(
                "a program runs from its first line, and has no entry point: end it with `"
                    + call
                    + "`")
            .fix(unit.source().whole().after(), gap + call + "\n");
      }
    }
  }

  /**
   * Whether {@code ^} between these operands reads as a power: that of 2 or 10, or a square. People
   * who mean an exclusive or seldom have such operands, or else write them in hexadecimal.
   */
  public static boolean readsAsPower(Span base, Span exponent) {
    return (spells(base, "2") || spells(base, "10") || spells(exponent, "2"))
        && !exponent
            .source()
            .text(exponent.start(), Math.min(exponent.end(), exponent.start() + 2))
            .matches("0[xb]");
  }

  /** Warns if a string literal has a {@code ${name}}, as if a variable were filled in there. */
  public void interpolation(Span literal, String help) {
    Matcher placeholder = PLACEHOLDER.matcher(literal.text());
    if (placeholder.find() && usedNames().contains(placeholder.group(1))) {
      unit.warning(literal, "nothing is filled in for " + Words.quote(placeholder.group()))
          .help(help);
    }
  }

  private static boolean spells(Span span, String text) {
    return span.end() - span.start() == text.length() && span.text().equals(text);
  }

  private Set<String> usedNames() {
    if (usedNames == null) {
      usedNames =
          unit.index().recorded().occurrences().stream()
              .map(occurrence -> occurrence.symbol().name())
              .collect(Collectors.toSet());
    }
    return usedNames;
  }
}
