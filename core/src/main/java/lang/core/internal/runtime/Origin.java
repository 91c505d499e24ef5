package lang.core.internal.runtime;

/**
 * The IR of a function that uses only a session's variables, so that a later entry can compile it
 * again for its own arguments.
 *
 * @param session what tells its session from others
 */
public record Origin(Object lambda, Object session) {}
