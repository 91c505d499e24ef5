package lang.core.builtin;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * What help shows after a {@link Builtin}'s name, such as {@code ()}, if the method's own
 * parameters would mislead. They do where it takes any arguments, so as to word its own error.
 */
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.METHOD)
public @interface ShownParameters {
  String value();
}
