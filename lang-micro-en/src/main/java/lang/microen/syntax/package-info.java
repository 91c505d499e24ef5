/** From Micro-EN's text to its syntax tree. */
@NullMarked
package lang.microen.syntax;

import org.jspecify.annotations.NullMarked;
