package dev.standoff.model;

import java.util.Locale;

/**
 * A broken constraint.
 *
 * @param time seconds from the path's start to the first slot that breaks it
 * @param amount the worst excess, in the constraint's unit
 */
public record Breach(Constraint constraint, double time, double amount) {
  /** Two sentences for the user: the cause, and where to look for a remedy. */
  public String describe() {
    return String.format(
        Locale.ROOT,
        "In the best plan found, %s from t = %.1f s, by up to %.4g %s. Look at %s.",
        constraint.breach(),
        time,
        amount,
        constraint.unit(),
        constraint.remedy());
  }
}
