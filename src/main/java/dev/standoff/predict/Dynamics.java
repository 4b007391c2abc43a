package dev.standoff.predict;

import static dev.standoff.predict.Gaussian.ACCELERATION;
import static dev.standoff.predict.Gaussian.ORDERS;
import static dev.standoff.predict.Gaussian.VELOCITY;

import org.ejml.data.DMatrixRMaj;

/** Carries a belief forward in time under one mode. */
final class Dynamics {
  private Dynamics() {}

  static void advance(Gaussian belief, Mode mode, double seconds) {
    int steps = (int) Math.ceil(seconds / MotionModel.LONGEST_STEP_S);
    for (int i = 0; i < steps; i++) {
      double dt = seconds / steps;
      belief.advance(transition(belief, mode.model(), dt), noise(belief, mode.jerk(), dt));
    }
  }

  /**
   * The acceleration changes evenly by Δ over the step, which adds {@code Δ dt/2} to the velocity
   * and {@code Δ dt²/6} to the position.
   */
  private static DMatrixRMaj transition(Gaussian belief, MotionModel model, double dt) {
    int n = belief.axes();
    MotionModel.Change delta =
        model.change(
            belief.mean(VELOCITY, 0),
            belief.mean(VELOCITY, 1),
            belief.mean(ACCELERATION, 0),
            belief.mean(ACCELERATION, 1),
            dt);
    double[][] coast = {{1, dt, dt * dt / 2}, {0, 1, dt}, {0, 0, 1}};
    double[] share = {dt * dt / 6, dt / 2, 1};
    DMatrixRMaj f = new DMatrixRMaj(ORDERS * n, ORDERS * n);
    for (int order = 0; order < ORDERS; order++) {
      for (int axis = 0; axis < n; axis++) {
        int row = order * n + axis;
        f.set(row, axis, coast[order][0]);
        f.set(row, n + axis, coast[order][1] + share[order] * delta.ofVelocity());
        f.set(row, 2 * n + axis, coast[order][2] + share[order] * delta.ofAcceleration());
        if (n == 2) {
          f.set(row, 2 * n + 1 - axis, share[order] * (axis == 0 ? -delta.turn() : delta.turn()));
        }
      }
    }
    return f;
  }

  /** White jerk, integrated over the step. */
  private static DMatrixRMaj noise(Gaussian belief, Spread jerk, double dt) {
    int n = belief.axes();
    double t2 = dt * dt;
    double t3 = t2 * dt;
    double[][] integral = {
      {t3 * t2 / 20, t2 * t2 / 8, t3 / 6}, {t2 * t2 / 8, t3 / 3, t2 / 2}, {t3 / 6, t2 / 2, dt}
    };
    DMatrixRMaj q = new DMatrixRMaj(ORDERS * n, ORDERS * n);
    for (int axis = 0; axis < n; axis++) {
      for (int other = 0; other < n; other++) {
        double density = jerk.covariance(belief, axis, other);
        for (int i = 0; i < ORDERS; i++) {
          for (int j = 0; j < ORDERS; j++) {
            q.unsafe_set(i * n + axis, j * n + other, density * integral[i][j]);
          }
        }
      }
    }
    return q;
  }
}
