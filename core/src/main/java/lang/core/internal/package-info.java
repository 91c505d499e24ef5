/** Nothing in or below this package is public API. */
@NullMarked
package lang.core.internal;

import org.jspecify.annotations.NullMarked;
