/** MLang, a dynamic expression language. Nothing in this module is public API. */
@NullMarked
package lang.mlang;

import org.jspecify.annotations.NullMarked;
