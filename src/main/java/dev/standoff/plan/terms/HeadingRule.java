package dev.standoff.plan.terms;

import dev.standoff.model.Score;
import dev.standoff.optim.HalfSpaces;

/**
 * The monitor's heading differs from the target's by a least angle. Once the side is chosen this is
 * linear: the velocity lies beyond the line that makes that angle with the target's heading.
 */
public final class HeadingRule {
  public final double sine;
  public final double cosine;
  public final HalfSpaces rows;

  public HeadingRule(Kinematics motion, double angleDeg, double penalty) {
    sine = StrictMath.sin(Math.toRadians(angleDeg));
    cosine = StrictMath.cos(Math.toRadians(angleDeg));
    rows = motion.chain.require(new HalfSpaces(motion.velocity, penalty));
  }

  /** Sets one slot's row from the target's velocity; {@code side} is 1 for left, −1 for right. */
  public void set(int stage, double targetVx, double targetVy, double side) {
    double speed = Kinematics.length(targetVx, targetVy);
    if (speed < Score.LEAST_SPEED_WITH_HEADING) {
      rows.waive(stage);
      return;
    }
    double hx = targetVx / speed;
    double hy = targetVy / speed;
    rows.set(stage, hx * sine + side * hy * cosine, hy * sine - side * hx * cosine, 0, 0);
  }
}
