/** From Micro-EN's syntax tree, through its type checker, to the IR. */
@NullMarked
package lang.microen.compiler;

import org.jspecify.annotations.NullMarked;
