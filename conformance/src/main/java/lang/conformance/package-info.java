/**
 * Case files, and a runner that holds an implementation to them. The format is public; these
 * classes are not.
 */
@NullMarked
package lang.conformance;

import org.jspecify.annotations.NullMarked;
