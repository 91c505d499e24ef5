/** Internal: what the core's own passes need in order to walk and rewrite the IR. */
@NullMarked
package lang.core.internal.ir;

import org.jspecify.annotations.NullMarked;
