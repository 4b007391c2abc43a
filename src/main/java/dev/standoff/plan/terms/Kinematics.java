package dev.standoff.plan.terms;

import dev.standoff.model.Limits;
import dev.standoff.optim.Balls;
import dev.standoff.optim.Bounds;
import dev.standoff.optim.Chain;
import dev.standoff.optim.Rows;
import dev.standoff.optim.Stencil;

/** The waypoints' finite differences, and the vehicle's hard limits on them. */
public final class Kinematics {
  public static final int X = 0;
  public static final int Y = 1;
  public static final int Z = 2;

  /** A vehicle that starts over a speed limit must brake with this share of its acceleration. */
  private static final double LEAST_BRAKING = 0.5;

  public final Chain chain;
  public final Stencil position;
  public final Stencil velocity;
  final Stencil acceleration;

  private final double slot;
  private final double perSlot;
  private final Limits limits;
  private final Balls speed;
  private final Bounds climb;
  private final Bounds descent;
  private final double[] wanted = new double[3];
  private final double[] flown = new double[3];
  private final double[] unrepaired = new double[3];

  public Kinematics(int stages, double slot, Limits limits) {
    this.slot = slot;
    this.limits = limits;
    chain = new Chain(stages);
    perSlot = 1 / slot;
    position = chain.stencil(1);
    velocity = chain.stencil(perSlot, -perSlot);
    acceleration = chain.stencil(perSlot / slot, -2 * perSlot / slot, perSlot / slot);

    speed = chain.require(Balls.discs(velocity, limits.speed(), Rows.HARD));
    climb = chain.require(Bounds.atMost(velocity, Z, limits.climb(), Rows.HARD));
    descent = chain.require(Bounds.atLeast(velocity, Z, -limits.descent(), Rows.HARD));
    chain.require(Bounds.atMost(acceleration, Z, limits.verticalAcceleration(), Rows.HARD));
    chain.require(Bounds.atLeast(acceleration, Z, -limits.verticalAcceleration(), Rows.HARD));
    if (Double.isFinite(limits.acceleration())) {
      chain.require(Balls.discs(acceleration, limits.acceleration(), Rows.HARD));
    }
  }

  /** One axis of the velocity over the slot that ends at this stage. */
  public double velocity(double[] points, int stage, int axis) {
    return (chain.at(points, stage, axis) - chain.at(points, stage - 1, axis)) * perSlot;
  }

  /** Eases the first slots' speed limits for a lead-in that is over them, so that a plan exists. */
  public void allowForLeadIn(double[] points) {
    double ground = length(velocity(points, -1, X), velocity(points, -1, Y));
    double rise = velocity(points, -1, Z);
    for (int t = 0; t < chain.stages(); t++) {
      double braking = LEAST_BRAKING * (t + 1) * slot;
      speed.setRadius(t, Math.max(limits.speed(), ground - braking * limits.acceleration()));
      climb.set(t, Math.max(limits.climb(), rise - braking * limits.verticalAcceleration()));
      descent.set(t, Math.min(-limits.descent(), rise + braking * limits.verticalAcceleration()));
    }
  }

  /**
   * Flies the waypoints as closely as the limits allow, and replaces them by what was flown.
   *
   * @param catchUp share of the distance fallen behind that each slot tries to make up
   */
  public void enforce(double[] points, double catchUp) {
    for (int axis = X; axis <= Z; axis++) {
      flown[axis] = velocity(points, -1, axis);
      unrepaired[axis] = chain.at(points, -1, axis);
    }
    for (int t = 0; t < chain.stages(); t++) {
      for (int axis = X; axis <= Z; axis++) {
        double behind = unrepaired[axis] - chain.at(points, t - 1, axis);
        wanted[axis] = (points[3 * t + axis] - unrepaired[axis] + catchUp * behind) * perSlot;
        unrepaired[axis] = points[3 * t + axis];
      }
      steerHorizontally(speed.radius(t));
      double lift = limits.verticalAcceleration() * slot;
      double rise = clamp(wanted[Z], descent.limit(t), climb.limit(t));
      flown[Z] = clamp(rise, flown[Z] - lift, flown[Z] + lift);
      for (int axis = X; axis <= Z; axis++) {
        points[3 * t + axis] = chain.at(points, t - 1, axis) + slot * flown[axis];
      }
    }
  }

  private void steerHorizontally(double mostSpeed) {
    // Braking comes first, so the turn starts inside the disc of allowed velocities and stays in
    // it.
    double kept = shrink(flown[X], flown[Y], mostSpeed);
    double braked = kept < 1 ? (1 - kept) * length(flown[X], flown[Y]) : 0;
    double allowed = shrink(wanted[X], wanted[Y], mostSpeed);
    double dx = allowed * wanted[X] - kept * flown[X];
    double dy = allowed * wanted[Y] - kept * flown[Y];
    double share = shrink(dx, dy, limits.acceleration() * slot - braked);
    flown[X] = kept * flown[X] + share * dx;
    flown[Y] = kept * flown[Y] + share * dy;
  }

  /** Whether every waypoint keeps the limits, measured afresh, to within {@code tolerance}. */
  public boolean holds(double[] points, double tolerance) {
    for (int t = 0; t < chain.stages(); t++) {
      double vx = velocity(points, t, X);
      double vy = velocity(points, t, Y);
      double vz = velocity(points, t, Z);
      double turn = length(vx - velocity(points, t - 1, X), vy - velocity(points, t - 1, Y));
      double lift = Math.abs(vz - velocity(points, t - 1, Z));
      boolean within =
          length(vx, vy) <= speed.radius(t) + tolerance
              && vz <= climb.limit(t) + tolerance
              && vz >= descent.limit(t) - tolerance
              && turn / slot <= limits.acceleration() + tolerance
              && lift / slot <= limits.verticalAcceleration() + tolerance;
      if (!within) {
        return false;
      }
    }
    return true;
  }

  /** The factor that brings a vector of this length down to {@code most}. */
  public static double shrink(double length, double most) {
    return length > most ? most / length : 1;
  }

  /** The same for the vector (x, y), which takes a square root only if it is too long. */
  private static double shrink(double x, double y, double most) {
    return (most >= 0 && x * x + y * y <= most * most) ? 1 : shrink(length(x, y), most);
  }

  public static double clamp(double value, double least, double most) {
    // Comparisons, as Math.min and Math.max are several times slower on doubles.
    double capped = value > most ? most : value;
    return capped < least ? least : capped;
  }

  public static double length(double a, double b) {
    return Math.sqrt(a * a + b * b);
  }
}
