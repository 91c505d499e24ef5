/** One picocli class for each command. */
@NullMarked
package lang.cli.commands;

import org.jspecify.annotations.NullMarked;
