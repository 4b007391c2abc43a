package dev.standoff.model;

import dev.standoff.Released;
import dev.standoff.input.Setting;

/** The battery, in joules. */
@Released
public record Battery(
    @Setting(
            key = "initial_j",
            doc = "Energy at the start, E0. In flight the autopilot's reading replaces it.",
            min = 1,
            max = 1e10)
        double initial,
    @Setting(
            key = "capacity_j",
            doc = "Energy when full (3600 J is 1 Wh); inf for no limit.",
            min = 1,
            max = Double.POSITIVE_INFINITY)
        double capacity,
    @Setting(
            key = "usable_fraction",
            doc = "Share of the initial energy that may be spent; the rest is the reserve.",
            min = 0.01,
            max = 1)
        double usableFraction) {

  /** The energy that must never be spent. */
  public double reserve() {
    return (1 - usableFraction) * initial;
  }

  /** The energy left after drawing {@code net} joules, which is negative while charging. */
  public double after(double stored, double net) {
    return Math.min(capacity, stored - net);
  }
}
