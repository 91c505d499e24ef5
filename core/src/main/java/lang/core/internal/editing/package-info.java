/** Internal: what the formatter and the language server know of a source. */
@NullMarked
package lang.core.internal.editing;

import org.jspecify.annotations.NullMarked;
