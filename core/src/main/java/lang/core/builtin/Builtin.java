package lang.core.builtin;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks a public static method, with all its overloads, as a built-in. See {@link
 * lang.core.ir.Operation}. A {@code native} method declares a form that the dialect's lowering
 * expands itself.
 */
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.METHOD)
public @interface Builtin {
  /** The names that programs use, with blanks between them; by default the method's own. */
  String name() default "";

  String help();
}
