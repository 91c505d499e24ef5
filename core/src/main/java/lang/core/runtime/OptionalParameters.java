package lang.core.runtime;

/**
 * The tag of a function whose last parameters may be left out. Its class fills them in, in {@link
 * Closure#mismatched}; the tag lets a statically typed caller in another dialect know.
 *
 * @param required how many arguments a call must have at least
 */
public record OptionalParameters(int required) {}
