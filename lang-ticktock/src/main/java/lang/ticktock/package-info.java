/** Tick-tock, a language of actors. Nothing in this module is public API. */
@NullMarked
package lang.ticktock;

import org.jspecify.annotations.NullMarked;
