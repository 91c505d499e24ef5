/**
 * What compiled programs run against. Nothing here is global: input, output, the clock and
 * cancellation belong to a {@link lang.core.runtime.Context}, so runs can share a JVM.
 */
@NullMarked
package lang.core.runtime;

import org.jspecify.annotations.NullMarked;
