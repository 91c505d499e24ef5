/**
 * The folders that {@code lang package} writes. A package is laid out as an installed {@code lang}
 * is, and has the same launchers, byte for byte, so no name ever becomes a script's code.
 *
 * <pre>
 * bin/NAME, bin/NAME.cmd   the launchers
 * lib/lang.jar
 * lib/package.properties   the Manifest, which says what the command is
 * lib/program              an empty file, if the package is a program
 * plugins/                 the jars of its dialects
 * app/                     a program's files, each where it lay under their common ancestor
 * runtime/                 a Java runtime
 * </pre>
 *
 * <p>{@link lang.cli.packaging.Packer} writes one, and {@link lang.cli.packaging.Installation}
 * reads it at each start.
 */
@NullMarked
package lang.cli.packaging;

import org.jspecify.annotations.NullMarked;
