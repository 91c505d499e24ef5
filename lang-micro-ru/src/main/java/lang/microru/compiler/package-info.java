/** From Micro-RU's entities, through the finding of calls, to the IR. */
@NullMarked
package lang.microru.compiler;

import org.jspecify.annotations.NullMarked;
