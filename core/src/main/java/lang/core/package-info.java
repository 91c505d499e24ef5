/**
 * The plug-in interface. A language extends {@link lang.core.Dialect}: it turns the source of a
 * {@link lang.core.Unit} into a {@link lang.core.Translation}, and the core does the rest.
 *
 * <p>Every package outside {@code lang.core.internal} is public API, except what is marked {@link
 * lang.core.internal.Internal}.
 */
@NullMarked
package lang.core;

import org.jspecify.annotations.NullMarked;
