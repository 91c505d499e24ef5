/** The search behind {@code lang explore}. */
@NullMarked
package lang.ticktock.explore;

import org.jspecify.annotations.NullMarked;
