package dev.standoff.plan.flight;

import static dev.standoff.plan.terms.Kinematics.X;
import static dev.standoff.plan.terms.Kinematics.Y;

import dev.standoff.optim.HalfSpaces;
import dev.standoff.plan.terms.Kinematics;
import dev.standoff.site.Routes;

/**
 * Keeps the monitor going along the {@link Detour} at its speed, until the goal is in plain sight.
 */
final class DetourTerms implements FlightTerms {
  private final Detour detour;
  private final Kinematics motion;
  private final Margins margins;
  private final SeparationTerms separation;
  private final HalfSpaces progress;

  /** Other starts share their slot's choice, so that their objectives can be compared. */
  private long chosenFor = -1;

  DetourTerms(Kinematics motion, Detour detour, Margins margins, SeparationTerms separation) {
    this.detour = detour;
    this.motion = motion;
    this.margins = margins;
    this.separation = separation;
    progress = motion.chain.require(new HalfSpaces(motion.velocity, 1));
  }

  @Override
  public void pose(StageForecast forecast, double[] guess) {
    if (chosenFor != forecast.updates) {
      chosenFor = forecast.updates;
      double slant = margins.usableRange();
      double height = separation.floor[0] - forecast.z[0];
      detour.choose(
          forecast, motion, guess, Math.sqrt(Math.max(0, slant * slant - height * height)));
    }
    // A way out of a pocket may lead away from the target. Each m/s moves the rest of the plan,
    // and with it both of the range's rows, so this is the least price that outranks them.
    double price =
        2 * forecast.ahead(forecast.stages) * margins.price(Tuning.RANGE_PRICE, margins.scale());
    Routes routes = detour.routes;
    int bend = detour.speed > 0 ? detour.first : Routes.GOAL;
    for (int t = 0; t < forecast.stages; t++) {
      double x = motion.chain.at(guess, t - 1, X);
      double y = motion.chain.at(guess, t - 1, Y);
      while (bend != Routes.GOAL && routes.sees(x, y, routes.next(bend))) {
        bend = routes.next(bend);
      }
      double distance = bend == Routes.GOAL ? 0 : routes.distance(x, y, bend);
      if (distance > 0) {
        progress.set(
            t, (x - routes.x(bend)) / distance, (y - routes.y(bend)) / distance, 0, -detour.speed);
      } else {
        progress.waive(t);
      }
      progress.setPenalty(t, price);
    }
  }
}
