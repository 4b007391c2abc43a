package dev.standoff.model;

import dev.standoff.Released;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;

/**
 * A broken constraint.
 *
 * @param time seconds from the path's start to the first slot that breaks it
 * @param amount the worst excess, in the constraint's unit
 */
@Released
public record Breach(Constraint constraint, double time, double amount) {
  /** Two sentences for the user: the cause, and where to look for a remedy. */
  public String describe() {
    return String.format(
        Locale.ROOT,
        "In the best plan found, %s from t = %.1f s, by up to %s %s. Look at %s.",
        constraint.breach(),
        time,
        Double.isFinite(amount)
            ? BigDecimal.valueOf(amount).round(new MathContext(4)).toPlainString()
            : "unknown",
        constraint.unit(),
        constraint.remedy());
  }
}
