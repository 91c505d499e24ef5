/** Internal: what a dialect's front end reads of its surroundings, and leaves for the tools. */
@NullMarked
package lang.core.internal.frontend;

import org.jspecify.annotations.NullMarked;
