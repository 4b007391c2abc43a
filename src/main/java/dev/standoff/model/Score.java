package dev.standoff.model;

import java.util.Arrays;
import java.util.Optional;

/**
 * The exact objective of a path of waypoints, and how far it breaks each constraint. It shares no
 * code with the solver's approximations, so it can vouch for them. Reusable; scoring allocates
 * nothing. Paths hold x, y, z of each waypoint in turn.
 */
@SuppressWarnings("EnumOrdinal") // Arrays by ordinal, because an EnumMap would box.
public final class Score {
  /** A constraint may be exceeded by this much, in its own unit: rounding, not slack. */
  public static final double TOLERANCE = 1e-6;

  /** Under this speed, in m/s, a target has no heading to differ from. */
  public static final double LEAST_SPEED_WITH_HEADING = 0.5;

  private static final Constraint[] CONSTRAINTS = Constraint.values();

  private final Mission mission;
  private final Sunlight sunlight;
  private final double[] excess = new double[CONSTRAINTS.length];
  private final int[] firstSlot = new int[CONSTRAINTS.length];
  private final double[] here = new double[3];
  private final double[] step = new double[3];
  private int slots;
  private double stored;
  private double energy;
  private double disguise;
  private double harvestAltitude = Double.NaN;
  private double harvest;

  public Score(Mission mission) {
    this.mission = mission;
    sunlight = mission.panel().sunlight();
  }

  /** Starts a path at a waypoint that was reached by a given step, with joules in the battery. */
  public void begin(double[] start, double[] lastStep, double battery) {
    System.arraycopy(start, 0, here, 0, 3);
    System.arraycopy(lastStep, 0, step, 0, 3);
    Arrays.fill(excess, 0);
    slots = 0;
    stored = battery;
    energy = 0;
    disguise = 0;
  }

  /** Flies one slot to this waypoint, checking the vehicle's limits. */
  public void flyTo(double x, double y, double z) {
    double slot = mission.slot();
    Limits limits = mission.limits();
    double dx = x - here[0];
    double dy = y - here[1];
    double dz = z - here[2];
    double turn = length(dx - step[0], dy - step[1]);
    double lift = dz - step[2];
    double ground = length(dx, dy);
    slots++;
    note(Constraint.SPEED, ground - limits.speed() * slot);
    note(Constraint.ACCELERATION, turn - limits.acceleration() * slot * slot);
    note(Constraint.CLIMB, Math.max(dz - limits.climb() * slot, -dz - limits.descent() * slot));
    note(Constraint.CLIMB_CHANGE, Math.abs(lift) - limits.verticalAcceleration() * slot * slot);

    double accelerationSquared = (turn * turn + lift * lift) / (slot * slot * slot * slot);
    double spent = slot * mission.airframe().power(ground / slot, dz / slot, accelerationSquared);
    energy += spent;
    stored -= spent;
    here[0] = x;
    here[1] = y;
    here[2] = z;
    step[0] = dx;
    step[1] = dy;
    step[2] = dz;
  }

  /** Adds this slot's harvest, and checks the reserve. */
  public void checkBattery() {
    if (here[2] != harvestAltitude) {
      harvestAltitude = here[2];
      harvest = mission.slot() * sunlight.power(harvestAltitude);
    }
    stored = mission.battery().after(stored, -harvest);
    note(Constraint.BATTERY, mission.battery().reserve() - stored);
  }

  /** Adds this slot's reward for disguise, with the target over this point of the ground. */
  public void addDisguise(double x, double y) {
    disguise += mission.slot() * mission.reward(length(here[0] - x, here[1] - y), step[2]);
  }

  /** Checks the paper's region about a target at this place. */
  public void checkRegion(double x, double y, double z) {
    Fence fence = mission.fence();
    double ground = length(here[0] - x, here[1] - y);
    double distance = length(ground, here[2] - z);
    note(Constraint.RANGE, distance - mission.tracking().maxRange());
    note(Constraint.SEPARATION, mission.tracking().minSeparation() - distance);
    note(Constraint.BEHIND, Math.max(here[0] - x, here[1] - y));
    note(Constraint.FENCE, Math.max(fence.floor() - here[2], here[2] - fence.ceiling()));
    note(Constraint.FENCE, length(here[0], here[1]) - fence.radius());
  }

  /** Checks that this slot's step differs in heading from the target's step by a least angle. */
  public void checkHeading(double targetDx, double targetDy, double sine, double cosine) {
    double targetStep = length(targetDx, targetDy);
    if (targetStep >= LEAST_SPEED_WITH_HEADING * mission.slot()) {
      double along = (step[0] * targetDx + step[1] * targetDy) / targetStep;
      double across = Math.abs(step[1] * targetDx - step[0] * targetDy) / targetStep;
      note(Constraint.HEADING, along * sine - across * cosine);
    }
  }

  private void note(Constraint constraint, double amount) {
    int index = constraint.ordinal();
    if (!(amount <= TOLERANCE)) {
      firstSlot[index] = excess[index] == 0 ? slots : firstSlot[index];
      excess[index] = Math.max(excess[index], amount);
    }
  }

  private static double length(double a, double b) {
    return Math.sqrt(a * a + b * b);
  }

  /** Joules: energy less disguise. */
  public double objective() {
    return energy - disguise;
  }

  /** Joules spent on flying. */
  public double energy() {
    return energy;
  }

  /** Joules in the battery, if {@link #checkBattery} has followed every slot. */
  public double battery() {
    return stored;
  }

  public boolean breaks(Constraint constraint) {
    return excess[constraint.ordinal()] != 0;
  }

  public boolean feasible() {
    for (double amount : excess) {
      if (amount != 0) {
        return false;
      }
    }
    return true;
  }

  /** The most telling of the broken constraints. */
  public Optional<Breach> breach() {
    return Arrays.stream(CONSTRAINTS)
        .filter(this::breaks)
        .findFirst()
        .map(c -> new Breach(c, firstSlot[c.ordinal()] * mission.slot(), excess[c.ordinal()]));
  }
}
