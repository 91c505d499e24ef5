/** Internal: text for people, from diagnostics and from each stage of compilation. */
@NullMarked
package lang.core.internal.report;

import org.jspecify.annotations.NullMarked;
