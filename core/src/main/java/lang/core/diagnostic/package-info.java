/** Errors and warnings as data: a message, its place, and what to do next. */
@NullMarked
package lang.core.diagnostic;

import org.jspecify.annotations.NullMarked;
