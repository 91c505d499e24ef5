/**
 * Micro-EN at run time. Values carry no types: a number is a {@code long}, an array a {@code
 * long[]}, {@code boolean[]} or {@code Object[]}, a structure a generated record, and an unset
 * function nil. What prints a value is handed its static type.
 */
@NullMarked
package lang.microen.runtime;

import org.jspecify.annotations.NullMarked;
