/** The debugger at a prompt, and the reports of the profiler. */
@NullMarked
package lang.cli.debug;

import org.jspecify.annotations.NullMarked;
