/** Calc, a small language with variables, functions and closures, as a plug-in for lang. */
@NullMarked
package calc;

import org.jspecify.annotations.NullMarked;
