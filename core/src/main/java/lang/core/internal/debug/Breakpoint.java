package lang.core.internal.debug;

import java.nio.file.Path;

/**
 * A line at which the user has asked the debugger to stop, as {@link Breakpoints} keeps it. If the
 * line has no code, the next line that has some stands for it.
 *
 * @param file the file's real path
 * @param condition an expression of the dialect, or ""
 */
public record Breakpoint(int id, Path file, int line, String condition) {}
