package lang.core.syntax;

/**
 * A syntax error, as texts that a dialect can match against well-known slips.
 *
 * @param first the first token on the line of {@code previous}
 * @param previous the token before the error, or ""
 * @param found the token that does not fit, or "" at the end
 * @param expected what would have fitted, in the words of the message
 */
public record Mistake(String first, String previous, String found, String expected) {}
