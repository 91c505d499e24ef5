/** From the flat tree to class files. No other stage writes bytecode. */
@NullMarked
package lang.core.internal.compiler.emit;

import org.jspecify.annotations.NullMarked;
