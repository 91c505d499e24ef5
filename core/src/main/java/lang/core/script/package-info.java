/** Any dialect as a {@code javax.script} engine. */
@NullMarked
package lang.core.script;

import org.jspecify.annotations.NullMarked;
