/**
 * MLang at run time. A value is a {@code Long}, a {@code Boolean}, {@code Nil.NIL} or a closure.
 */
@NullMarked
package lang.mlang.runtime;

import org.jspecify.annotations.NullMarked;
