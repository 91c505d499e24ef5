/**
 * Internal: what a program needs as it runs. That is the support that generated classes call, the
 * loader that ties them to their source, threads with deep stacks, cancellation, and the log from
 * which a debugger replays a run.
 */
@NullMarked
package lang.core.internal.runtime;

import org.jspecify.annotations.NullMarked;
