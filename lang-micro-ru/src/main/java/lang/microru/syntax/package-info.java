/** From Micro-RU's text to its entities. */
@NullMarked
package lang.microru.syntax;

import org.jspecify.annotations.NullMarked;
