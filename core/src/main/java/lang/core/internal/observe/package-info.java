/**
 * Internal: coverage and the debugger. Each is a pass over the IR that only an observed run gets.
 */
@NullMarked
package lang.core.internal.observe;

import org.jspecify.annotations.NullMarked;
