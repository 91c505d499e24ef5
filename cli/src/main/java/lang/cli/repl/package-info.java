/** The REPL on a terminal: editing, highlighting, completion and history, with JLine. */
@NullMarked
package lang.cli.repl;

import org.jspecify.annotations.NullMarked;
