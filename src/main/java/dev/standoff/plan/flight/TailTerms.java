package dev.standoff.plan.flight;

import static dev.standoff.plan.terms.Kinematics.X;
import static dev.standoff.plan.terms.Kinematics.Y;
import static dev.standoff.plan.terms.Kinematics.Z;

import dev.standoff.model.Tracking;
import dev.standoff.optim.Quadratic;
import dev.standoff.plan.terms.Kinematics;

/** The baseline: keep to one point, a fixed distance behind the target and as low as is safe. */
final class TailTerms implements FlightTerms {
  /** Joules for each square metre off that point, in each slot. */
  private static final double LEVEL_WEIGHT = 1;

  private static final double HEIGHT_WEIGHT = 4;

  private final Tracking tracking;
  private final SeparationTerms separation;
  private final Quadratic offset;

  TailTerms(Kinematics motion, Tracking tracking, SeparationTerms separation) {
    this.separation = separation;
    this.tracking = tracking;
    offset = motion.chain.minimise(new Quadratic(motion.position));
  }

  @Override
  public void pose(StageForecast forecast, double[] guess) {
    double behind = tracking.tailDistance();
    for (int t = 0; t < forecast.stages; t++) {
      double trust = forecast.trustOfSquare(t);
      offset.set(t, X, trust * LEVEL_WEIGHT, forecast.x[t] - behind * forecast.headingX[t]);
      offset.set(t, Y, trust * LEVEL_WEIGHT, forecast.y[t] - behind * forecast.headingY[t]);
      offset.set(t, Z, trust * HEIGHT_WEIGHT, separation.floor[t]);
    }
  }
}
