/**
 * Built-ins: one annotated Java method feeds the compiler, REPL help, editor hover and the
 * reference.
 */
@NullMarked
package lang.core.builtin;

import org.jspecify.annotations.NullMarked;
