/** Micro-RU, a functional language with prefix calls. Nothing in this module is public API. */
@NullMarked
package lang.microru;

import org.jspecify.annotations.NullMarked;
