/** Micro-EN, a statically typed language. Nothing in this module is public API. */
@NullMarked
package lang.microen;

import org.jspecify.annotations.NullMarked;
