/**
 * The typed intermediate representation that every dialect lowers to.
 *
 * <p>A program is one expression. Variables are objects, not names, so the IR has no scoping rules
 * of its own. A variable of type {@code REF} may hold anything; the compiler infers where it always
 * holds a {@code long}, a {@code double} or one known function, and then neither boxes nor
 * dispatches. All that a language computes is a call of a static Java method, an {@link
 * lang.core.ir.Operation}, whose overloads are the fast paths.
 */
@NullMarked
package lang.core.ir;

import org.jspecify.annotations.NullMarked;
