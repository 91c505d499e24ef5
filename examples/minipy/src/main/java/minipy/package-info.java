/** Minipy, a small part of Python 3: its lexer, parser, resolver and lowering, in that order. */
@NullMarked
package minipy;

import org.jspecify.annotations.NullMarked;
