package dev.standoff.model;

import dev.standoff.Released;

/**
 * Harvested power against altitude.
 *
 * @param peak watts with no atmosphere in the way
 * @param opticalDepth extinction along the slanted beam, down to z = 0
 */
@Released
public record Sunlight(double peak, double opticalDepth) {
  private static final double LAPSE_PER_M = 2.2556e-5;
  private static final double PRESSURE_EXPONENT = 5.2561;
  private static final int BOUND_SAMPLES = 64;

  /** Watts as a linear function of altitude. */
  @Released
  public record Line(double slope, double intercept) {
    public double at(double altitude) {
      return intercept + slope * altitude;
    }
  }

  public double power(double altitude) {
    if (peak == 0) {
      return 0;
    }
    // Not StrictMath.pow, which allocates on Java 17.
    double base = Math.max(0, 1 - LAPSE_PER_M * altitude);
    double pressure = StrictMath.exp(PRESSURE_EXPONENT * StrictMath.log(base));
    return peak * StrictMath.exp(-opticalDepth * pressure);
  }

  /**
   * A line that stays at or below {@link #power} from {@code low} to {@code high}, whichever way
   * the curve bends: the chord, lowered by the most that the curve sags under it.
   */
  public Line lowerBound(double low, double high) {
    double span = Math.max(high - low, 1);
    double slope = (power(low + span) - power(low)) / span;
    double step = span / BOUND_SAMPLES;
    double intercept = Double.POSITIVE_INFINITY;
    double bend = 0;
    for (int i = 0; i <= BOUND_SAMPLES; i++) {
      double z = low + i * step;
      intercept = Math.min(intercept, power(z) - slope * z);
      bend = Math.max(bend, power(z - step) - 2 * power(z) + power(z + step));
    }
    // Between two samples the curve sags by an eighth of its second difference; allow twice that.
    return new Line(slope, intercept - bend / 4);
  }
}
