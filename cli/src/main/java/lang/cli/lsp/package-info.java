/** The language server. All that it knows comes from a dialect's tokens and its symbol index. */
@NullMarked
package lang.cli.lsp;

import org.jspecify.annotations.NullMarked;
