/** Internal: the debugger. It is a pass over the IR that only a debugged run gets. */
@NullMarked
package lang.core.internal.debug;

import org.jspecify.annotations.NullMarked;
