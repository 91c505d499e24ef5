/** From Tick-tock's syntax tree to the IR. */
@NullMarked
package lang.ticktock.compiler;

import org.jspecify.annotations.NullMarked;
