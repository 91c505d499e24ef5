/**
 * Runs an ANTLR grammar and words its errors.
 *
 * <p>A dialect makes a {@link lang.core.syntax.Grammar} and follows its naming rules. Highlighting,
 * recovery, unclosed brackets and unfinished REPL entries all come from those names.
 */
@NullMarked
package lang.core.syntax;

import org.jspecify.annotations.NullMarked;
