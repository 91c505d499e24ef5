package lang.core;

/**
 * An option of {@code lang run} that takes a value.
 *
 * @param name its long name, such as {@code --state}, which is its key in a run's flags
 * @param letter its short name, such as {@code -s}, or ""
 * @param label what the help calls the value
 * @param pattern a regular expression that the value must match
 */
public record Flag(String name, String letter, String label, String pattern, String help) {}
