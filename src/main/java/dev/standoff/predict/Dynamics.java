package dev.standoff.predict;

import static dev.standoff.predict.Gaussian.ACCELERATION;
import static dev.standoff.predict.Gaussian.ORDERS;
import static dev.standoff.predict.Gaussian.VELOCITY;

import org.ejml.data.DMatrixRMaj;

/** Carries a belief forward in time under one mode's law. */
final class Dynamics {
  private static final double LONGEST_STEP_S = 0.25;

  /** Below about this speed in m/s, the direction of flight means little. */
  private static final double SLOW = 2;

  private Dynamics() {}

  static void advance(Gaussian belief, Mode mode, double seconds) {
    int steps = (int) Math.ceil(seconds / LONGEST_STEP_S);
    for (int i = 0; i < steps; i++) {
      double dt = seconds / steps;
      belief.advance(transition(belief, mode, dt), noise(belief, mode, dt));
    }
  }

  /** Radians a second by which this acceleration turns this velocity. */
  static double turnRate(double vx, double vy, double ax, double ay) {
    return (vx * ay - vy * ax) / (vx * vx + vy * vy + SLOW * SLOW);
  }

  /**
   * The acceleration changes by {@code Δ = (fade - 1) a - braking dt v + ω dt a⊥} over the step,
   * evenly, which adds {@code Δ dt/2} to the velocity and {@code Δ dt²/6} to the position.
   */
  private static DMatrixRMaj transition(Gaussian belief, Mode mode, double dt) {
    int n = belief.axes();
    double fade = -dt / (mode.memory() + dt / 2);
    double brake = dt * mode.braking() * (1 + fade / 2);
    double turn =
        mode.turns()
            ? dt
                * turnRate(
                    belief.mean(VELOCITY, 0),
                    belief.mean(VELOCITY, 1),
                    belief.mean(ACCELERATION, 0),
                    belief.mean(ACCELERATION, 1))
            : 0;
    double[][] coast = {{1, dt, dt * dt / 2}, {0, 1, dt}, {0, 0, 1}};
    double[] share = {dt * dt / 6, dt / 2, 1};
    DMatrixRMaj f = new DMatrixRMaj(ORDERS * n, ORDERS * n);
    for (int order = 0; order < ORDERS; order++) {
      for (int axis = 0; axis < n; axis++) {
        int row = order * n + axis;
        f.set(row, axis, coast[order][0]);
        f.set(row, n + axis, coast[order][1] - share[order] * brake);
        f.set(row, 2 * n + axis, coast[order][2] + share[order] * (fade - turn * turn / 2));
        if (n == 2) {
          f.set(row, 2 * n + 1 - axis, share[order] * (axis == 0 ? -turn : turn));
        }
      }
    }
    return f;
  }

  /** White jerk, integrated over the step. */
  private static DMatrixRMaj noise(Gaussian belief, Mode mode, double dt) {
    int n = belief.axes();
    double t2 = dt * dt;
    double t3 = t2 * dt;
    double[][] integral = {
      {t3 * t2 / 20, t2 * t2 / 8, t3 / 6}, {t2 * t2 / 8, t3 / 3, t2 / 2}, {t3 / 6, t2 / 2, dt}
    };
    DMatrixRMaj q = new DMatrixRMaj(ORDERS * n, ORDERS * n);
    for (int axis = 0; axis < n; axis++) {
      for (int other = 0; other < n; other++) {
        double density = density(belief, mode.jerkAlong(), mode.jerkAcross(), axis, other);
        for (int i = 0; i < ORDERS; i++) {
          for (int j = 0; j < ORDERS; j++) {
            q.unsafe_set(i * n + axis, j * n + other, density * integral[i][j]);
          }
        }
      }
    }
    return q;
  }

  /** An element of the covariance with these deviations along and across the track. */
  static double density(Gaussian belief, double along, double across, int axis, int other) {
    double vx = belief.mean(VELOCITY, 0);
    double vy = belief.mean(VELOCITY, 1);
    double same = axis == other ? 1 : 0;
    double onTrack =
        (belief.mean(VELOCITY, axis) * belief.mean(VELOCITY, other) + same * SLOW * SLOW)
            / (vx * vx + vy * vy + SLOW * SLOW);
    return along * along * onTrack + across * across * (same - onTrack);
  }
}
