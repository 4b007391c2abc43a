package dev.standoff.plan.flight;

import static dev.standoff.plan.terms.Kinematics.X;
import static dev.standoff.plan.terms.Kinematics.Y;
import static dev.standoff.plan.terms.Kinematics.Z;

import dev.standoff.geo.Covariance;
import dev.standoff.geo.Forecast;
import dev.standoff.geo.Vec3;
import dev.standoff.model.Mission;
import dev.standoff.plan.terms.Kinematics;

/** One slot's forecast, stage by stage, in the form that the flight problem's terms share. */
public final class StageForecast {
  /** The lead-in takes the first two of the forecast's times. */
  public static final int FIRST_POINT = 2;

  /** Seconds over which the vehicle is expected to lose its present tracking error. */
  private static final double ERROR_FADE_S = 3;

  /** A slot counts half when its forecast is uncertain by this share of the camera's range. */
  private static final double HALF_TRUST = 0.3;

  /** A lunge is this many times the acceleration seen so far, kept up for this many seconds. */
  private static final double LUNGE_GAIN = 2.5;

  private static final double LUNGE_S = 2;

  /** A lunge may climb too: by this many metres for each m/s that it has gained over the ground. */
  private static final double LUNGE_CLIMB_S = 0.6;

  public final int stages;

  /** The target less the expected tracking error: what the setpoint must keep its distance from. */
  final double[] x;

  final double[] y;
  final double[] z;
  public final double[] vx;
  public final double[] vy;
  public final double[] vz;

  /** Where the target will be if its present manoeuvre is harder than it looks, and goes on. */
  final double[] lungeX;

  final double[] lungeY;
  final double[] lungeZ;

  /** The held heading, as a unit vector. */
  public final double[] headingX;

  public final double[] headingY;

  /** Standard deviations of the target's position: on a horizontal axis, and in height. */
  final double[] level;

  final double[] upright;

  /** How much each slot counts, from 1 down toward 0. */
  final double[] trust;

  /** The guess's distance from the target, and its direction from it over the ground. */
  final double[] distance;

  final double[] awayX;
  final double[] awayY;

  /** When the plan takes effect. */
  public double start;

  /** When this spell of tracking began. */
  private double began;

  /** The size of the vehicle's tracking error. */
  double error;

  /** The held heading at {@link #start}; NaN until the first update. */
  public double heading = Double.NaN;

  final ManoeuvreStatistics statistics;

  private final Mission mission;
  private final HeldHeading held;

  public StageForecast(Mission mission, int stages) {
    this.mission = mission;
    this.stages = stages;
    statistics = new ManoeuvreStatistics(mission.slot());
    held = new HeldHeading(mission);
    x = new double[stages];
    y = new double[stages];
    z = new double[stages];
    vx = new double[stages];
    vy = new double[stages];
    vz = new double[stages];
    lungeX = new double[stages];
    lungeY = new double[stages];
    lungeZ = new double[stages];
    headingX = new double[stages];
    headingY = new double[stages];
    level = new double[stages];
    upright = new double[stages];
    distance = new double[stages];
    awayX = new double[stages];
    awayY = new double[stages];
    trust = new double[stages];
  }

  /** Seconds from the plan's start to a stage. */
  double ahead(int stage) {
    return (stage + FIRST_POINT) * mission.slot();
  }

  /** Seconds from the beginning of this spell of tracking to a stage. */
  double elapsed(int stage) {
    return start - began + ahead(stage);
  }

  /** The target's ground speed at a stage. */
  double speed(int stage) {
    return Kinematics.length(vx[stage], vy[stage]);
  }

  /**
   * The weight for a term that grows with the square of the distance to the target. It is the
   * trust, reduced beyond the camera's range so that the term's pull stays level and never outranks
   * safety.
   */
  double trustOfSquare(int stage) {
    return trust[stage] * Kinematics.shrink(distance[stage], mission.tracking().maxRange());
  }

  public void update(Forecast forecast, Vec3 monitor, Vec3 offset) {
    Forecast.Point now = forecast.points().get(0);
    start = forecast.start();
    error = offset.norm();
    if (Double.isNaN(heading)) {
      began = start;
      statistics.begin(now.velocity());
    }
    statistics.observe(now.velocity());
    heading =
        Double.isNaN(heading)
            ? HeldHeading.initial(now.velocity(), now.position().minus(monitor))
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
      lunge(t);
    }
  }

  /** Measures a guess against the forecast, after {@link #update}. */
  void measure(double[] guess) {
    for (int t = 0; t < stages; t++) {
      double dx = guess[3 * t + X] - x[t];
      double dy = guess[3 * t + Y] - y[t];
      double ground = Kinematics.length(dx, dy);
      distance[t] = Kinematics.length(ground, guess[3 * t + Z] - z[t]);
      awayX[t] = ground > 0 ? dx / ground : 0;
      awayY[t] = ground > 0 ? dy / ground : 0;
    }
  }

  /** The forecast takes a target that brakes to be stopping. This takes it to be turning back. */
  private void lunge(int t) {
    double size = statistics.acceleration();
    double gain =
        LUNGE_GAIN * Kinematics.shrink(LUNGE_GAIN * size, mission.limits().acceleration());
    double since = ahead(t) - ahead(0);
    double pushing = Math.min(ahead(t), LUNGE_S);
    double reach = gain * pushing * (ahead(t) - pushing / 2);
    lungeX[t] = x[0] + since * vx[0] + reach * statistics.ax();
    lungeY[t] = y[0] + since * vy[0] + reach * statistics.ay();
    lungeZ[t] = z[t] + LUNGE_CLIMB_S * gain * size * pushing;
  }

  private void weigh(int t, Covariance covariance) {
    level[t] = covariance.horizontalDeviation();
    upright[t] = Math.sqrt(covariance.zz());
    double doubt = level[t] / (HALF_TRUST * mission.tracking().maxRange());
    trust[t] = 1 / (1 + doubt * doubt);
  }
}
