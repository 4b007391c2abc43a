package dev.standoff.predict;

import static dev.standoff.predict.Gaussian.ACCELERATION;
import static dev.standoff.predict.Gaussian.POSITION;
import static dev.standoff.predict.Gaussian.VELOCITY;

import dev.standoff.geo.Covariance;
import dev.standoff.geo.Forecast;
import dev.standoff.geo.Vec3;
import java.util.ArrayList;
import java.util.List;

/**
 * A mixture flown forward with no further observations: each mode by its own model, weighted by its
 * probability. A mixture of one axis comes out as x.
 */
final class Rollout {
  /** No forecast speeds the target up by more than this, in m/s. */
  private static final double MOST_GAIN = 3;

  /** Further ahead than this, the velocity is held. */
  private static final double MODELS_HOLD_S = 10;

  /** Seconds for which an error in the acceleration goes on bending the path. */
  private static final double ERROR_MEMORY_S = 1.5;

  /** Seconds that a manoeuvre lasts. */
  private static final double MANOEUVRE_S = 2;

  private final List<Path> paths = new ArrayList<>();
  private final Gaussian belief;
  private final Spread unrest;
  private double flown;

  Rollout(Mixture mixture) {
    belief = mixture.combined();
    double along = 0;
    double across = 0;
    for (int i = 0; i < mixture.modes().size(); i++) {
      Mode mode = mixture.modes().get(i);
      double weight = mixture.probability(i);
      paths.add(new Path(mode.model(), weight, mixture.belief(i)));
      along += weight * mode.unrest().along() * mode.unrest().along();
      across += weight * mode.unrest().across() * mode.unrest().across();
    }
    unrest = new Spread(Math.sqrt(along), Math.sqrt(across));
  }

  /** The point this long after the estimate. Times must not decrease from call to call. */
  Forecast.Point at(double seconds) {
    double stretch = Math.max(0, Math.min(seconds, MODELS_HOLD_S) - flown);
    int steps = (int) Math.ceil(stretch / MotionModel.LONGEST_STEP_S);
    flown += stretch;
    Vec3 position = Vec3.ZERO;
    Vec3 velocity = Vec3.ZERO;
    for (Path path : paths) {
      for (int i = 0; i < steps; i++) {
        path.step(stretch / steps);
      }
      position = position.plusScaled(new Vec3(path.x, path.y, 0), path.weight);
      velocity = velocity.plusScaled(new Vec3(path.vx, path.vy, 0), path.weight);
    }
    double t = Math.abs(seconds);
    return new Forecast.Point(
        position.plusScaled(velocity, seconds - flown),
        velocity,
        new Covariance(covariance(0, 0, t), covariance(0, 1, t), covariance(1, 1, t), 0));
  }

  /**
   * Today's error carried forward, plus manoeuvres to come. White jerk spreads a position by {@code
   * t⁵/20}; as manoeuvres end, that eases to the {@code t³} of white acceleration.
   */
  private double covariance(int axis, int other, double t) {
    double bend = t * t / (2 + t / ERROR_MEMORY_S);
    double eased = t / (1 + t / MANOEUVRE_S);
    return belief.covariance(axis, other, t, bend)
        + unrest.covariance(belief, axis, other) * t * t * t * eased * eased / 20;
  }

  /** One mode's mean. */
  private static final class Path {
    private final MotionModel model;
    private final double weight;
    private final double topSpeed;
    private double x;
    private double y;
    private double vx;
    private double vy;
    private double ax;
    private double ay;

    Path(MotionModel model, double weight, Gaussian start) {
      this.model = model;
      this.weight = weight;
      x = start.mean(POSITION, 0);
      y = start.mean(POSITION, 1);
      vx = start.mean(VELOCITY, 0);
      vy = start.mean(VELOCITY, 1);
      ax = start.mean(ACCELERATION, 0);
      ay = start.mean(ACCELERATION, 1);
      topSpeed = Math.sqrt(vx * vx + vy * vy) + MOST_GAIN;
    }

    void step(double dt) {
      MotionModel.Change delta = model.change(vx, vy, ax, ay, dt);
      double dax = delta.ofAcceleration() * ax + delta.ofVelocity() * vx - delta.turn() * ay;
      double day = delta.ofAcceleration() * ay + delta.ofVelocity() * vy + delta.turn() * ax;
      double nextX = vx + (ax + dax / 2) * dt;
      double nextY = vy + (ay + day / 2) * dt;
      boolean stops = nextX * vx + nextY * vy < 0;
      double speed = Math.sqrt(nextX * nextX + nextY * nextY);
      double kept = stops ? 0 : topSpeed / Math.max(speed, topSpeed);
      x += (vx + kept * nextX) * dt / 2;
      y += (vy + kept * nextY) * dt / 2;
      vx = kept * nextX;
      vy = kept * nextY;
      ax = stops ? 0 : ax + dax;
      ay = stops ? 0 : ay + day;
    }
  }
}
