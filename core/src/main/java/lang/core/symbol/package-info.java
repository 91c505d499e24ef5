/**
 * What names mean. A checker resolves names through {@link lang.core.symbol.Scopes}; the record
 * that this leaves feeds the lowering, the REPL's completion and the language server alike.
 */
@NullMarked
package lang.core.symbol;

import org.jspecify.annotations.NullMarked;
