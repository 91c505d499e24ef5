/**
 * Internal: the support that generated classes call, and the loader that ties them to their source.
 */
@NullMarked
package lang.core.internal.runtime;

import org.jspecify.annotations.NullMarked;
