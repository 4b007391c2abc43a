package dev.standoff.report;

/** Running means and second moments of a stream of pairs, by Welford's update. */
final class Moments {
  private long count;
  private double meanA;
  private double meanB;
  private double sumAa;
  private double sumAb;
  private double sumBb;

  /** Takes a pair, unless part of it is unknown. */
  void add(double a, double b) {
    if (!Double.isFinite(a + b)) {
      return;
    }
    count++;
    double offA = a - meanA;
    double offB = b - meanB;
    meanA += offA / count;
    meanB += offB / count;
    sumAa += offA * (a - meanA);
    sumAb += offA * (b - meanB);
    sumBb += offB * (b - meanB);
  }

  double varianceA() {
    return sumAa / count;
  }

  double varianceB() {
    return sumBb / count;
  }

  double covariance() {
    return sumAb / count;
  }
}
