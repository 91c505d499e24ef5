/**
 * Micro-RU at run time: the shared values, with packs and closures. A function forces its own
 * result before it returns, so no caller has to, and forcing in tail position is a tail call.
 */
@NullMarked
package lang.microru.runtime;

import org.jspecify.annotations.NullMarked;
