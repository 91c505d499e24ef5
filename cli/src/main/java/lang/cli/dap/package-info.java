/** The debug adapter: the core's debugger in the terms of the Debug Adapter Protocol. */
@NullMarked
package lang.cli.dap;

import org.jspecify.annotations.NullMarked;
