/** Internal: finds dialects, and takes a source through one of them to the end of its run. */
@NullMarked
package lang.core.internal.engine;

import org.jspecify.annotations.NullMarked;
