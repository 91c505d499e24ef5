/** Tick-tock's built-ins, over the shared values and classes. */
@NullMarked
package lang.ticktock.runtime;

import org.jspecify.annotations.NullMarked;
