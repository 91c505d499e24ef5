/** Internal: the observer behind {@code --coverage}. */
@NullMarked
package lang.core.internal.coverage;

import org.jspecify.annotations.NullMarked;
