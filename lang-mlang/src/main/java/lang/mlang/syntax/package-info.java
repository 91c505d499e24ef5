/** From MLang's text to its syntax tree. */
@NullMarked
package lang.mlang.syntax;

import org.jspecify.annotations.NullMarked;
