/** From Tick-tock's text to its syntax tree. */
@NullMarked
package lang.ticktock.syntax;

import org.jspecify.annotations.NullMarked;
