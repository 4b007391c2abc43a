package dev.standoff.optim;

/**
 * A vector of points, and copies of it delayed by one stage after another. A stencil is then a sum
 * of arrays at one index, which is the only kind of loop that HotSpot turns into vector code.
 */
final class Lagged {
  /** Entry k holds, for each stage, the point k stages before it. */
  final double[][] by;

  Lagged(int stages) {
    by = new double[Chain.LEAD_IN + 1][3 * stages];
  }

  /** Takes the points, and the lead-in that comes before them. */
  void set(double[] leadIn, double[] points) {
    for (int lag = 0; lag < by.length; lag++) {
      int early = Math.min(3 * lag, points.length);
      System.arraycopy(leadIn, leadIn.length - 3 * lag, by[lag], 0, early);
      System.arraycopy(points, 0, by[lag], early, points.length - early);
    }
  }
}
