/**
 * Programs of several files, as the tools see them. A {@link lang.core.internal.project.Project}
 * analyses programs in the engine's graph of sources, and the other classes read that graph.
 */
@NullMarked
package lang.core.internal.project;

import org.jspecify.annotations.NullMarked;
