/** Internal: the REPL without its terminal. */
@NullMarked
package lang.core.internal.repl;

import org.jspecify.annotations.NullMarked;
