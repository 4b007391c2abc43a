package dev.standoff.run;

import java.util.Arrays;
import java.util.List;

/**
 * Where a point was on one axis, given measurements from before and after: a two-filter smoother
 * for a velocity that is driven by white noise. One Kalman filter runs forward and one backward,
 * and since they share no measurement, their estimates fuse as independent ones.
 *
 * <p>Outliers are weighed down. Each measurement is compared with what all the others say, its
 * variance is raised until it lies within three deviations of that, and the whole is repeated.
 */
final class Smoother {
  private static final int REWEIGHTINGS = 4;
  private static final double GATE = 3 * 3;

  /** In m²/s²: a satellite receiver's error, its lag, and Remote ID's steps. */
  private static final double VELOCITY_VARIANCE = 0.5 * 0.5;

  /** Variances that leave the position, in m², and the velocity to the measurements. */
  private static final double ANYWHERE = 1e8;

  private static final double ANY_VELOCITY = 20 * 20;

  /** {@code velocity} is NaN if it was not measured. */
  record Measured(double time, double position, double variance, double velocity) {}

  /** Position p and velocity v, with their covariance. */
  record State(double time, double p, double v, double pp, double pv, double vv) {
    /** At another time, earlier or later, under white acceleration of density q. */
    State at(double then, double q) {
      double dt = then - time;
      double noise = q * Math.abs(dt);
      return new State(
          then,
          p + v * dt,
          v,
          pp + 2 * pv * dt + vv * dt * dt + noise * dt * dt / 3,
          pv + vv * dt + noise * dt / 2,
          vv + noise);
    }

    /** After measuring {@code a p + b v} as z with variance r. */
    State given(double a, double b, double z, double r) {
      double cp = a * pp + b * pv;
      double cv = a * pv + b * vv;
      double s = a * cp + b * cv + r;
      double k = (z - a * p - b * v) / s;
      return new State(
          time, p + cp * k, v + cv * k, pp - cp * cp / s, pv - cp * cv / s, vv - cv * cv / s);
    }

    /** The other's position, and the part of its velocity that is independent of that. */
    State fusedWith(State other) {
      double slope = other.pv / other.pp;
      return given(1, 0, other.p, other.pp)
          .given(-slope, 1, other.v - slope * other.p, other.vv - slope * other.pv);
    }
  }

  private final List<Measured> data;
  private final double q;
  private final double[] positionVariance;
  private final double[] velocityVariance;

  /** {@code forward[i]} has taken the first i measurements, and {@code backward[i]} the rest. */
  private final State[] forward;

  private final State[] backward;

  /**
   * Smooths measurements, of which there must be one at least, in order of time.
   *
   * @param q the density of the acceleration, in m²/s³
   */
  Smoother(List<Measured> data, double q) {
    this.data = data;
    this.q = q;
    positionVariance = data.stream().mapToDouble(Measured::variance).toArray();
    velocityVariance = new double[data.size()];
    Arrays.fill(velocityVariance, VELOCITY_VARIANCE);
    forward = new State[data.size() + 1];
    backward = new State[data.size() + 1];
    filter();
    for (int i = 0; i < REWEIGHTINGS && reweigh(); i++) {
      filter();
    }
  }

  State at(double time) {
    int before = (int) data.stream().filter(measured -> measured.time <= time).count();
    return forward[before].at(time, q).fusedWith(backward[before].at(time, q));
  }

  private void filter() {
    int n = data.size();
    forward[0] = ignorance(data.get(0));
    backward[n] = ignorance(data.get(n - 1));
    for (int i = 0; i < n; i++) {
      forward[i + 1] = taking(forward[i], i);
      backward[n - 1 - i] = taking(backward[n - i], n - 1 - i);
    }
  }

  private static State ignorance(Measured near) {
    return new State(near.time, near.position, 0, ANYWHERE, 0, ANY_VELOCITY);
  }

  private State taking(State state, int i) {
    Measured m = data.get(i);
    State placed = state.at(m.time, q).given(1, 0, m.position, positionVariance[i]);
    return Double.isNaN(m.velocity) ? placed : placed.given(0, 1, m.velocity, velocityVariance[i]);
  }

  /** False if no weight has changed. */
  private boolean reweigh() {
    boolean changed = false;
    for (int i = 0; i < data.size(); i++) {
      Measured m = data.get(i);
      State others = forward[i].at(m.time, q).fusedWith(backward[i + 1].at(m.time, q));
      double position = believed(m.variance, m.position - others.p, others.pp);
      double velocity = believed(VELOCITY_VARIANCE, m.velocity - others.v, others.vv);
      changed |= position != positionVariance[i] || velocity != velocityVariance[i];
      positionVariance[i] = position;
      velocityVariance[i] = velocity;
    }
    return changed;
  }

  private static double believed(double stated, double miss, double varianceOfOthers) {
    double needed = miss * miss / GATE - varianceOfOthers;
    return needed > stated ? needed : stated;
  }
}
