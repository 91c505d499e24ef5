package lang.core.internal;

import java.lang.annotation.Documented;

/** Marks what is public only for lang's own packages. It may change in any release. */
@Documented
public @interface Internal {}
