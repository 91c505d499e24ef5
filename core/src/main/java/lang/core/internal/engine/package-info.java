/**
 * Internal: finds dialects, and takes a source through one of them to the end of its run. Start
 * with {@link lang.core.internal.engine.Session}.
 */
@NullMarked
package lang.core.internal.engine;

import org.jspecify.annotations.NullMarked;
