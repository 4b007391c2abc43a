package dev.standoff.plan.flight;

import static dev.standoff.plan.terms.Kinematics.X;
import static dev.standoff.plan.terms.Kinematics.Y;
import static dev.standoff.plan.terms.Kinematics.length;

import dev.standoff.geo.Forecast;
import dev.standoff.geo.Vec3;
import dev.standoff.model.Mission;
import dev.standoff.plan.terms.Kinematics;
import dev.standoff.safety.Envelope;
import dev.standoff.safety.Sightings;

/** One slot's forecast, stage by stage, in the form that the flight problem's terms share. */
final class StageForecast {
  /** The lead-in takes the first two of the forecast's times. */
  static final int FIRST_POINT = 2;

  /** Seconds over which PX4's velocity integrator takes out a tracking error. */
  private static final double ERROR_FADE_S = 3;

  final int stages;

  /** The target less the expected tracking error: what the setpoint must keep its distance from. */
  final double[] x;

  final double[] y;
  final double[] z;
  final double[] vx;
  final double[] vy;
  final double[] vz;

  /** The held heading, as a unit vector. */
  final double[] headingX;

  final double[] headingY;

  /** How much each stage counts, from 1 down toward 0 as the forecast grows uncertain. */
  final double[] trust;

  /** The guess's ground distance from the target, and its direction from it. */
  final double[] ground;

  final double[] awayX;
  final double[] awayY;

  /** The held heading when the plan takes effect; NaN until the first update. */
  double heading = Double.NaN;

  /** Counts the forecasts that have been taken. */
  long updates;

  Vec3 wind = Vec3.ZERO;
  Envelope envelope;

  private final Mission mission;
  private final HeldHeading held;

  StageForecast(Mission mission, int stages) {
    this.mission = mission;
    this.stages = stages;
    envelope =
        Sightings.expected(mission.target(), new Sightings.Noise(0, 0, false), mission.slot(), 0);
    held = new HeldHeading(mission);
    x = new double[stages];
    y = new double[stages];
    z = new double[stages];
    vx = new double[stages];
    vy = new double[stages];
    vz = new double[stages];
    headingX = new double[stages];
    headingY = new double[stages];
    trust = new double[stages];
    ground = new double[stages];
    awayX = new double[stages];
    awayY = new double[stages];
  }

  /** Seconds from the plan's start to a stage. */
  double ahead(int stage) {
    return (stage + FIRST_POINT) * mission.slot();
  }

  /** The target's speed away from the guess, at a stage. */
  double receding(int stage) {
    return -vx[stage] * awayX[stage] - vy[stage] * awayY[stage];
  }

  /** The target's ground speed at a stage. */
  double speed(int stage) {
    return length(vx[stage], vy[stage]);
  }

  /**
   * The weight for a term that grows with the square of the distance to the target. It is the
   * trust, reduced beyond the camera's range so that the term's pull stays level and never outranks
   * safety.
   */
  double trustOfSquare(int stage) {
    return trust[stage] * Kinematics.shrink(ground[stage], mission.tracking().maxRange());
  }

  /**
   * Takes a new forecast.
   *
   * @param error the vehicle's position less its setpoint's
   * @param halfTrust a stage counts half when its forecast is uncertain by this many metres
   */
  void update(Forecast forecast, Vec3 monitor, Vec3 error, double halfTrust) {
    updates++;
    Forecast.Point now = forecast.points().get(0);
    heading =
        Double.isNaN(heading)
            ? HeldHeading.initial(now.velocity(), now.position().minus(monitor))
            : held.next(heading, now.velocity());
    double later = held.next(heading, now.velocity());
    for (int t = 0; t < stages; t++) {
      Forecast.Point point = forecast.points().get(t + FIRST_POINT);
      double remaining = ERROR_FADE_S / (ERROR_FADE_S + ahead(t));
      x[t] = point.position().x() - remaining * error.x();
      y[t] = point.position().y() - remaining * error.y();
      z[t] = point.position().z() - remaining * error.z();
      vx[t] = point.velocity().x();
      vy[t] = point.velocity().y();
      vz[t] = point.velocity().z();
      later = held.next(later, point.velocity());
      headingX[t] = StrictMath.cos(later);
      headingY[t] = StrictMath.sin(later);
      double doubt = point.covariance().horizontalDeviation() / halfTrust;
      trust[t] = 1 / (1 + doubt * doubt);
    }
  }

  /** Measures a guess against the forecast, after {@link #update}. */
  void measure(double[] guess) {
    for (int t = 0; t < stages; t++) {
      double dx = guess[3 * t + X] - x[t];
      double dy = guess[3 * t + Y] - y[t];
      ground[t] = length(dx, dy);
      awayX[t] = ground[t] > 0 ? dx / ground[t] : -headingX[t];
      awayY[t] = ground[t] > 0 ? dy / ground[t] : -headingY[t];
    }
  }
}
