/**
 * Lox, the language of Robert Nystrom's <i>Crafting Interpreters</i>, as a plug-in for lang. Read
 * {@link lox.Lox} first: it parses, resolves names, and lowers the tree to the core's IR.
 */
@NullMarked
package lox;

import org.jspecify.annotations.NullMarked;
