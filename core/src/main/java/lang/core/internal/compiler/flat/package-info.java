/**
 * The flat tree, the compiler's second representation. The IR has nested functions and variables of
 * any type; this has neither. A {@link lang.core.internal.compiler.flat.Routine} is one JVM method,
 * whose locals have one representation each and whose every conversion is explicit.
 */
@NullMarked
package lang.core.internal.compiler.flat;

import org.jspecify.annotations.NullMarked;
