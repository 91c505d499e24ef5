/**
 * What Minipy's programs call as they run. An integer is a {@code Long}, or a {@code BigInteger} if
 * it does not fit in one. {@code None} is the core's {@code Nil.NIL}, and strings and booleans are
 * Java's. The core's {@code Nil.NONE} is no value of Python: it stands for a local that is not
 * assigned yet, or an argument that is left out.
 */
@NullMarked
package minipy.runtime;

import org.jspecify.annotations.NullMarked;
