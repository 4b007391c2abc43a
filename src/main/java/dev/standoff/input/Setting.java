package dev.standoff.input;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Declares a record component as a user's setting: a double, int, boolean, String or enum. Its
 * value comes from a profile in {@code config/}.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.RECORD_COMPONENT)
public @interface Setting {
  /** The key within its section, with its unit as the suffix. */
  String key();

  /** One sentence for the user. */
  String doc();

  /** The least number allowed. */
  double min() default 0;

  /** The greatest number allowed. Infinity permits {@code inf}, meaning "no limit". */
  double max() default 1e9;
}
