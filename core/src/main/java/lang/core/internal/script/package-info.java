/** Internal: the implementation of the {@code javax.script} engines. */
@NullMarked
package lang.core.internal.script;

import org.jspecify.annotations.NullMarked;
