/** Rewrites of the flat tree, one to a class. Each takes a correct tree and leaves one. */
@NullMarked
package lang.core.internal.compiler.passes;

import org.jspecify.annotations.NullMarked;
