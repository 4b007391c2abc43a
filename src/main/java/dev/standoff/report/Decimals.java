package dev.standoff.report;

import java.math.BigDecimal;
import java.math.RoundingMode;
import org.jspecify.annotations.Nullable;

/** Numbers as files and people get them: fixed decimals, a point, and no negative zero. */
final class Decimals {
  private static final double[] SCALES = {1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7};

  /** Below this, a double holds every whole number. */
  private static final double EXACT = 0x1p53;

  private Decimals() {}

  /** The value to at most seven places; null unless it is finite. */
  static @Nullable BigDecimal round(double value, int places) {
    if (!Double.isFinite(value)) {
      return null;
    }
    double scaled = value * SCALES[places];
    return Math.abs(scaled) < EXACT
        ? BigDecimal.valueOf(Math.round(scaled), places)
        : BigDecimal.valueOf(value).setScale(places, RoundingMode.HALF_UP);
  }

  /** The double that prints with at most this many places; NaN stays NaN. */
  static double nearest(double value, int places) {
    return Math.rint(value * SCALES[places]) / SCALES[places];
  }

  /** The value's digits; empty unless it is finite. */
  static String fixed(double value, int places) {
    BigDecimal rounded = round(value, places);
    return rounded == null ? "" : rounded.toPlainString();
  }

  /** The value and its unit, or "n/a". */
  static String quantity(double value, int places, String unit) {
    return Double.isFinite(value) ? fixed(value, places) + unit : "n/a";
  }

  /** A setting as its owner would write it: 20, not 20.00. */
  static String brief(double value) {
    BigDecimal rounded = round(value, 2);
    return rounded == null ? "n/a" : rounded.stripTrailingZeros().toPlainString();
  }

  /** A share in per cent, rounded down: 100% means that nothing is missing. */
  static String percent(double share) {
    return share == 1 ? "100%" : quantity(Math.floor(1000 * share + 1e-9) / 10, 1, "%");
  }
}
