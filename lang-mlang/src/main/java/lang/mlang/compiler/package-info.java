/** From MLang's syntax tree to the IR. */
@NullMarked
package lang.mlang.compiler;

import org.jspecify.annotations.NullMarked;
