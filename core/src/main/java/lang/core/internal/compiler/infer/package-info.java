/**
 * From the IR to the flat tree: what closures capture, what is known of each value, and a
 * specialization of each function for each list of argument kinds.
 */
@NullMarked
package lang.core.internal.compiler.infer;

import org.jspecify.annotations.NullMarked;
