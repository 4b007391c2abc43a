package dev.standoff.plan.paper;

import static dev.standoff.plan.terms.Kinematics.X;
import static dev.standoff.plan.terms.Kinematics.Y;
import static dev.standoff.plan.terms.Kinematics.Z;

import dev.standoff.model.Mission;
import dev.standoff.model.Score;
import dev.standoff.optim.Balls;
import dev.standoff.optim.Bounds;
import dev.standoff.optim.Chain;
import dev.standoff.optim.KeepOuts;
import dev.standoff.optim.Pdcae;
import dev.standoff.optim.Quadratic;
import dev.standoff.plan.terms.EnergyTerms;
import dev.standoff.plan.terms.FenceRows;
import dev.standoff.plan.terms.HeadingRule;
import dev.standoff.plan.terms.Kinematics;
import dev.standoff.plan.terms.Variant;
import org.jspecify.annotations.Nullable;

/**
 * The paper's problem over one window, as a chain. Its region and battery are hard constraints, but
 * they enter as exact penalties far above any true multiplier. Where a feasible plan exists that
 * changes nothing, and where none does the best plan shows which constraint is to blame.
 */
public final class PaperProblem implements Pdcae.Referee {
  private static final double REGION_PENALTY = 1e5;
  private static final double HEADING_PENALTY = 1e3;
  private static final double BATTERY_PENALTY = 20;

  private final Mission mission;
  private final Window window;
  private final Kinematics motion;
  private final EnergyTerms energy;
  private final Quadratic distance;
  private final Balls range;
  private final Bounds west;
  private final Bounds south;
  private final @Nullable KeepOuts separation;
  private final @Nullable HeadingRule heading;
  private final Score score;
  private boolean batteryApplies;
  private Runnable watcher = () -> {};

  PaperProblem(Mission mission, Variant variant, Window window) {
    this.mission = mission;
    this.window = window;
    double slot = mission.slot();
    motion = new Kinematics(window.slots, slot, mission.limits());
    energy = new EnergyTerms(motion, mission, variant, BATTERY_PENALTY);
    score = new Score(mission);

    Chain chain = motion.chain;
    distance = chain.minimise(new Quadratic(motion.position));
    double perClimbRate = slot * mission.disguise().altitudeWeight() * slot * slot;
    double kept = slot * window.worthOfHeight(mission.airframe());
    chain.minimise(new Quadratic(motion.velocity).uniform(Z, -perClimbRate, -kept));
    range =
        chain.require(
            Balls.spheres(motion.position, mission.tracking().maxRange(), REGION_PENALTY));
    west = chain.require(Bounds.atMost(motion.position, X, 0, REGION_PENALTY));
    south = chain.require(Bounds.atMost(motion.position, Y, 0, REGION_PENALTY));
    FenceRows.onWaypoints(motion, mission.fence(), 0, REGION_PENALTY);
    separation =
        mission.tracking().minSeparation() > 0
            ? chain.require(new KeepOuts(motion.position, REGION_PENALTY))
            : null;
    heading =
        variant == Variant.HEADING_RULE
            ? new HeadingRule(motion, mission.disguise().headingAngleDeg(), HEADING_PENALTY)
            : null;
  }

  Chain chain() {
    return motion.chain;
  }

  /** The score of the points that {@link #accepts} last saw. */
  public Score score() {
    return score;
  }

  /** Has {@code newWatcher} run after each iterate is scored. */
  public void watch(Runnable newWatcher) {
    watcher = newWatcher;
  }

  /** Takes the window's present numbers. The guess decides the sides of the heading rule. */
  void pose(double[] guess) {
    for (int point = 0; point < Chain.LEAD_IN; point++) {
      int stage = point - Chain.LEAD_IN;
      motion.chain.setLeadIn(
          point,
          window.monitor(guess, stage, X),
          window.monitor(guess, stage, Y),
          window.monitor(guess, stage, Z));
    }
    double highest = window.start[Z];
    for (int t = 0; t < window.slots; t++) {
      poseRegion(t);
      highest = Math.max(highest, window.target(t, Z) + mission.tracking().maxRange());
      if (heading != null) {
        double vx = window.targetStep(t, X) / mission.slot();
        double vy = window.targetStep(t, Y) / mission.slot();
        double left = vx * motion.velocity(guess, t, Y) - vy * motion.velocity(guess, t, X);
        heading.set(t, vx, vy, left >= 0 ? 1 : -1);
      }
    }
    double lowest = Math.min(window.start[Z], mission.fence().floor());
    batteryApplies = energy.setBattery(window.stored, lowest, highest);
  }

  private void poseRegion(int t) {
    double x = window.target(t, X);
    double y = window.target(t, Y);
    double z = window.target(t, Z);
    double reward = -mission.slot() * mission.disguise().distanceWeight();
    distance.set(t, X, reward, x);
    distance.set(t, Y, reward, y);
    range.setCentre(t, x, y, z);
    west.set(t, x);
    south.set(t, y);
    if (separation != null) {
      separation.setCentre(t, x, y, z);
      separation.setRadii(
          t, mission.tracking().minSeparation(), mission.tracking().minSeparation());
    }
  }

  @Override
  public void repair(double[] points) {
    double most = mission.tracking().maxRange();
    for (int t = 0; t < window.slots; t++) {
      double z =
          Kinematics.clamp(points[3 * t + Z], mission.fence().floor(), mission.fence().ceiling());
      double dx = Math.min(0, points[3 * t + X] - window.target(t, X));
      double dy = Math.min(0, points[3 * t + Y] - window.target(t, Y));
      double dz = z - window.target(t, Z);
      double rim = Math.sqrt(Math.max(0, most * most - dz * dz));
      double share = Kinematics.shrink(Kinematics.length(dx, dy), rim);
      points[3 * t + X] = window.target(t, X) + share * dx;
      points[3 * t + Y] = window.target(t, Y) + share * dy;
      points[3 * t + Z] = z;
    }
    motion.enforce(points, 1);
  }

  @Override
  public boolean accepts(double[] points) {
    score.begin(window.start, window.lastStep, window.stored);
    for (int t = 0; t < window.slots; t++) {
      score.flyTo(points[3 * t + X], points[3 * t + Y], points[3 * t + Z]);
      score.addDisguise(window.target(t, X), window.target(t, Y));
      score.checkRegion(window.target(t, X), window.target(t, Y), window.target(t, Z));
      if (batteryApplies) {
        score.checkBattery();
      }
      if (heading != null) {
        score.checkHeading(
            window.targetStep(t, X), window.targetStep(t, Y), heading.sine, heading.cosine);
      }
    }
    watcher.run();
    return score.feasible();
  }
}
