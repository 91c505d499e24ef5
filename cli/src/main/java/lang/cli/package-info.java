/** The {@code lang} command. Its commands, flags and statuses are public; these classes are not. */
@NullMarked
package lang.cli;

import org.jspecify.annotations.NullMarked;
