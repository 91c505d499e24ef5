/**
 * Internal: the debugger. The {@link lang.core.internal.debug.Instrumenter} rewrites a program so
 * that it keeps a {@link lang.core.internal.debug.ShadowStack}, and that calls the {@link
 * lang.core.internal.debug.Debugger}, which hands each {@link lang.core.internal.debug.Pause} to a
 * prompt or an editor.
 *
 * <p>A <em>site</em> is a place in the source at which a program can stop, and a <em>step</em> is
 * one execution of a site. Steps are counted, and the count is the run's <em>time</em>. A
 * <em>stamp</em> is a step's time and site in one word, and a <em>moment</em> is a point that a
 * replay can find again.
 */
@NullMarked
package lang.core.internal.debug;

import org.jspecify.annotations.NullMarked;
