/**
 * Internal: the implementation of the {@code javax.script} engines.
 *
 * <p>One rule shapes it: <em>whenever the host reads the bindings, they hold the values</em>. A
 * script's variable is a cell that is filled from its binding on first use. It is written back and
 * emptied before the host runs again, or with the engine's own bindings, when the host first uses
 * those. So the host may change any binding at any time, and nothing that an engine keeps can hold
 * the host's bindings alive.
 */
@NullMarked
package lang.core.internal.script;

import org.jspecify.annotations.NullMarked;
