package lang.core.internal.compiler;

import java.util.List;
import java.util.function.BiConsumer;
import lang.core.internal.compiler.flat.Origins;
import lang.core.internal.compiler.flat.Routine;

/**
 * What {@code lang dump} asks of the {@link Compiler} besides classes. An ordinary run has none.
 *
 * @param origins where the compiler notes what each node stands for
 * @param afterPass is shown the routines that each pass leaves, which the next rewrites in place
 */
public record CompilerProbe(Origins origins, BiConsumer<Pass, List<Routine>> afterPass) {}
