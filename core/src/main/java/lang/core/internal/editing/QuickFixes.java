package lang.core.internal.editing;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import lang.core.diagnostic.Diagnostic;
import lang.core.diagnostic.Diagnostic.Fix;
import lang.core.source.Span;

/** Finds the edit that the language server offers for a diagnostic. */
public final class QuickFixes {
  private static final Pattern SUGGESTION = Pattern.compile("did you mean `(.+?)`\\?");

  private QuickFixes() {}

  /**
   * The diagnostic's own fix. Failing that, a help such as "did you mean `total`?" is taken as a
   * replacement for the marked text, so that a dialect gets those fixes with no further code.
   */
  public static Optional<Fix> of(Diagnostic diagnostic) {
    Span place = diagnostic.span();
    if (diagnostic.fix() != null || place == null) {
      return Optional.ofNullable(diagnostic.fix());
    }
    return diagnostic.helps().stream()
        .map(SUGGESTION::matcher)
        .filter(Matcher::lookingAt)
        .findFirst()
        .map(suggestion -> new Fix(place, suggestion.group(1)));
  }
}
