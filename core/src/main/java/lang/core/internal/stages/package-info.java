/**
 * Internal: the stages of a compilation as JSON and as a page.
 *
 * <p>Pieces of different stages match by their spans in the source. {@link SyntaxMap} gives each
 * node of the syntax tree its span, {@link IrMap} carries those to the IR, and the compiler's
 * {@link lang.core.internal.compiler.flat.Origins} carries them on to the flat tree and the
 * bytecode.
 */
@NullMarked
package lang.core.internal.stages;

import org.jspecify.annotations.NullMarked;
