/**
 * Program text and places in it.
 *
 * <p>A source is an array of code points whose only line end is LF, so an offset means the same to
 * ANTLR, to a diagnostic and to a reader who counts columns. Encodings end here.
 */
@NullMarked
package lang.core.source;

import org.jspecify.annotations.NullMarked;
