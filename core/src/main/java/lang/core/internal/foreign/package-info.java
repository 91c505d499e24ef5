/** Internal: values and functions on their way between a dialect and Java, or another dialect. */
@NullMarked
package lang.core.internal.foreign;

import org.jspecify.annotations.NullMarked;
