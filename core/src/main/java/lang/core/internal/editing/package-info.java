/**
 * Internal: formatting, renaming and quick fixes for any dialect, as {@code lang fmt} and the
 * language server use them.
 */
@NullMarked
package lang.core.internal.editing;

import org.jspecify.annotations.NullMarked;
