/**
 * Immutable values for dynamic languages, and the built-ins that go with them.
 *
 * <p>A number is a {@code Double}, and a truth value the number 1 or 0. A string is a list of
 * character codes to the program, but is stored as characters. Lists and hashes share structure
 * with their older versions, and are safe to hand between threads.
 */
@NullMarked
package lang.core.value;

import org.jspecify.annotations.NullMarked;
