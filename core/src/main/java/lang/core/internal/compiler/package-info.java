/**
 * Internal: from the IR to JVM classes. {@link lang.core.internal.compiler.Compiler} lists the
 * passes.
 *
 * <p>The IR has nested functions and variables of any type. The passes after inference work on
 * {@code FlatNode}s instead, which have neither: a routine is a flat JVM method whose locals have
 * one representation each, and whose every conversion is explicit.
 */
@NullMarked
package lang.core.internal.compiler;

import org.jspecify.annotations.NullMarked;
