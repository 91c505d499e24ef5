/** The first stage: the rules of the IR, checked on all that a dialect hands over. */
@NullMarked
package lang.core.internal.compiler.verify;

import org.jspecify.annotations.NullMarked;
