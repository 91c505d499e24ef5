package lang.core.internal.editing;

import static java.util.Objects.requireNonNullElse;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Extracts the edit that a diagnostic proposes from the text of its help, as in "did you mean
 * `total`?". The language server offers it as a quick fix, so a dialect gets those with no further
 * code.
 */
public final class QuickFixes {
  private QuickFixes() {}

  /**
   * The text that a help line tells the user to write at the error's place, if it is of that kind.
   */
  public static Optional<String> replacementIn(String help) {
    Matcher offer =
        Pattern.compile(
                "^did you mean `(.+?)`\\?|^you probably meant [^`]*`(.+)`$|^it is invisible")
            .matcher(help);
    return offer.find()
        ? Optional.of(requireNonNullElse(offer.group(1), requireNonNullElse(offer.group(2), "")))
        : Optional.empty();
  }
}
