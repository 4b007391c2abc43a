package dev.standoff.plan;

import dev.standoff.geo.Covariance;
import dev.standoff.geo.Forecast;
import dev.standoff.geo.Vec3;
import dev.standoff.model.Mission;

/** One slot's forecast, stage by stage, in the form that the flight problem's terms share. */
final class Outlook {
  /** The lead-in takes the first two of the forecast's times. */
  static final int FIRST_POINT = 2;

  /** Seconds over which the vehicle is expected to lose its present tracking error. */
  private static final double ERROR_FADE_S = 3;

  /** A slot counts half when its forecast is uncertain by this share of the camera's range. */
  private static final double HALF_TRUST = 0.2;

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

  /** Standard deviations of the target's position: along its heading, across it, and in height. */
  final double[] along;

  final double[] across;
  final double[] upright;

  /** How much each slot counts, from 1 down toward 0. */
  final double[] trust;

  /** When the plan takes effect. */
  double start;

  /** The size of the vehicle's tracking error. */
  double error;

  /** The held heading at {@link #start}; NaN until the first update. */
  double heading = Double.NaN;

  private final Mission mission;
  private final HeldHeading held;

  Outlook(Mission mission, int stages) {
    this.mission = mission;
    this.stages = stages;
    held = new HeldHeading(mission);
    x = new double[stages];
    y = new double[stages];
    z = new double[stages];
    vx = new double[stages];
    vy = new double[stages];
    vz = new double[stages];
    headingX = new double[stages];
    headingY = new double[stages];
    along = new double[stages];
    across = new double[stages];
    upright = new double[stages];
    trust = new double[stages];
  }

  /** Seconds from the plan's start to a stage. */
  double ahead(int stage) {
    return (stage + FIRST_POINT) * mission.slot();
  }

  void update(Situation situation) {
    Forecast forecast = situation.target();
    Forecast.Point now = forecast.points().get(0);
    Vec3 offset = situation.trackingError();
    start = forecast.start();
    error = offset.norm();
    heading =
        Double.isNaN(heading)
            ? HeldHeading.initial(
                now.velocity(), now.position().minus(situation.start().position()))
            : held.next(heading, now.velocity());

    double later = held.next(heading, now.velocity());
    for (int t = 0; t < stages; t++) {
      Forecast.Point point = forecast.points().get(t + FIRST_POINT);
      double remaining = ERROR_FADE_S / (ERROR_FADE_S + ahead(t));
      x[t] = point.position().x() - remaining * offset.x();
      y[t] = point.position().y() - remaining * offset.y();
      z[t] = point.position().z() - remaining * offset.z();
      vx[t] = point.velocity().x();
      vy[t] = point.velocity().y();
      vz[t] = point.velocity().z();
      later = held.next(later, point.velocity());
      headingX[t] = StrictMath.cos(later);
      headingY[t] = StrictMath.sin(later);
      weigh(t, point.covariance());
    }
  }

  private void weigh(int t, Covariance covariance) {
    along[t] = covariance.deviationAlong(headingX[t], headingY[t], 0);
    across[t] = covariance.deviationAlong(-headingY[t], headingX[t], 0);
    upright[t] = covariance.deviationAlong(0, 0, 1);
    double doubt = covariance.horizontalDeviation() / (HALF_TRUST * mission.tracking().maxRange());
    trust[t] = 1 / (1 + doubt * doubt);
  }
}
