/**
 * What Lox programs call while they run. A number is a {@code Double}, a string a {@code String},
 * and a function or class a closure.
 */
@NullMarked
package lox.runtime;

import org.jspecify.annotations.NullMarked;
