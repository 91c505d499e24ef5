/** Internal: the observer behind {@code lang explore}. The search itself is a dialect's. */
@NullMarked
package lang.core.internal.explore;

import org.jspecify.annotations.NullMarked;
