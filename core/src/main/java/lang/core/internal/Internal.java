package lang.core.internal;

import java.lang.annotation.Documented;

/**
 * Marks what is public only for lang's own packages. It may change in any release, and a
 * {@code @hidden} tag keeps it out of the Javadoc.
 */
@Documented
public @interface Internal {}
