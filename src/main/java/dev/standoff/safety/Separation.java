package dev.standoff.safety;

import dev.standoff.model.Fence;
import dev.standoff.model.Limits;
import dev.standoff.model.Mission;

/**
 * How much of a gap another aircraft can take away while the monitor escapes.
 *
 * <p>Along one line, the aircraft can do no better than to close at full effort from its newest
 * sighting on, and the monitor does the same to get away. The loss is the most by which the first
 * gains on the second. An escape exists while what is left of the gaps over the ground and in
 * height together makes up the separation. For one thread; it allocates nothing.
 */
public final class Separation {
  /**
   * The share of a limit that plans use, and escapes of the accelerations, to allow for rounding.
   */
  public static final double EFFORT = 0.995;

  /** It brakes for the fence with this share of the limit, which leaves some to correct with. */
  public static final double BRAKING = 0.8;

  /** Metres inside the fence at which it stops, for the vehicle's tracking error. */
  public static final double INSET_M = 0.5;

  /** From a setpoint's leaving to the vehicle's following it: the link, and PX4's attitude loop. */
  private static final double RESPONSE_S = 0.15;

  /**
   * The share of its speed limit that the vehicle is counted on for. There PX4 has no speed left to
   * correct with, so what drag and turning take is made good only slowly, or never.
   */
  public static final double DELIVERED = 0.95;

  private final double separation;
  private final Limits limits;
  private final Fence fence;
  private final double slot;
  private final double reaction;
  private final Dash target = new Dash();
  private final Dash own = new Dash();

  public Separation(Mission mission) {
    separation = mission.tracking().minSeparation();
    limits = mission.limits();
    fence = mission.fence();
    slot = mission.slot();
    // A spline's acceleration takes a slot to change, which is as good as a step half-way through.
    reaction = mission.horizon().tick() + slot / 2 + RESPONSE_S;
  }

  /** Metres never to close within. */
  public double least() {
    return separation;
  }

  /** Seconds from the last moment at which an escape is seen to exist until it is under way. */
  public double reaction() {
    return reaction;
  }

  /**
   * The loss over the ground, along the line of an escape. Speeds are in its direction.
   *
   * @param closing the aircraft's estimated speed
   * @param along the monitor's speed
   * @param across the rest of the monitor's speed, which takes a share of its acceleration to stop
   * @param headwind slows the escape, since the speed limit is known to hold only in still air
   * @param room metres to the fence
   */
  public double levelLoss(
      Envelope envelope,
      double closing,
      double along,
      double across,
      double headwind,
      double room) {
    double top = Math.max(0, DELIVERED * limits.speed() - Math.max(0, headwind));
    double gain = Math.max(0, top - along);
    double share = gain > 0 ? gain / Math.sqrt(gain * gain + across * across) : 1;
    own.set(along, top, EFFORT * limits.acceleration() * share, reaction)
        .within(room - top * slot, BRAKING * limits.acceleration());
    double start = Math.min(envelope.speed(), closing + envelope.velocityError());
    target.set(start, envelope.speed(), envelope.acceleration(), 0);
    // When the monitor, still speeding up, first flies as fast as an aircraft that does too.
    double spare = own.acceleration() - envelope.acceleration();
    double overtakes =
        spare > 0
            ? own.timeOf(start + envelope.acceleration() * envelope.age())
                * own.acceleration()
                / spare
            : 0;
    return envelope.levelError() + loss(envelope, overtakes, own.timeOf(envelope.speed()));
  }

  /**
   * The loss in height. The aircraft is taken to be closing at its full rate already, because
   * sightings tell a vertical speed too late to be of use.
   *
   * @param up whether the escape is upward
   * @param rate the monitor's vertical speed, in that direction
   * @param room metres to the ceiling or the floor
   */
  public double heightLoss(Envelope envelope, boolean up, double rate, double room) {
    double top = up ? limits.climb() : limits.descent();
    double closing = up ? envelope.climb() : envelope.descent();
    own.set(rate, top, EFFORT * limits.verticalAcceleration(), reaction)
        .within(room - top * slot, BRAKING * limits.verticalAcceleration());
    target.set(closing, closing, 1, 0);
    return envelope.heightError() + loss(envelope, 0, own.timeOf(closing));
  }

  /**
   * The aircraft closes for the length of a manoeuvre, and in any case until the monitor is at full
   * speed: from then on, one that is no faster gains nothing. Its gain is greatest at the start, at
   * that end, or when the monitor comes to match its speed, which is at one of the two times given.
   */
  private double loss(Envelope envelope, double matches, double matchesTop) {
    double end = Math.max(envelope.manoeuvre(), own.peakAt());
    return Math.max(
        Math.max(gain(envelope, 0), gain(envelope, end)),
        Math.max(
            gain(envelope, Math.min(matches, end)), gain(envelope, Math.min(matchesTop, end))));
  }

  private double gain(Envelope envelope, double time) {
    double ahead = Math.max(0, time);
    return target.distanceAt(envelope.age() + ahead) - own.distanceAt(ahead);
  }

  /** The height above the aircraft from which a monitor in level flight can escape upward. */
  public double heightToKeep(Envelope envelope) {
    return separation + heightLoss(envelope, true, 0, Double.POSITIVE_INFINITY);
  }

  /** The highest that the aircraft may fly for that escape to fit under the ceiling. */
  public double highestEscapable(Envelope envelope) {
    double height = heightToKeep(envelope);
    double top = limits.climb();
    double run = own.distanceAt(Math.max(envelope.manoeuvre(), own.peakAt()));
    double stop = top * slot + top * top / (2 * BRAKING * limits.verticalAcceleration());
    return fence.ceiling() - INSET_M - stop - run - height;
  }

  /** The ground distance from which a hovering monitor can escape a hovering aircraft. */
  public double groundToKeep(Envelope envelope) {
    return groundToFollow(envelope, 0);
  }

  /** The same for a monitor that follows straight behind the aircraft, with both at this speed. */
  public double groundToFollow(Envelope envelope, double speed) {
    return separation + levelLoss(envelope, -speed, -speed, 0, 0, Double.POSITIVE_INFINITY);
  }

  /** Whether the monitor should rely on height, rather than on ground distance. */
  public boolean keepsAbove(Envelope envelope, double altitude) {
    return altitude <= highestEscapable(envelope)
        && heightToKeep(envelope) <= groundToKeep(envelope);
  }

  /** The least distance from which there is an escape, from an aircraft at this altitude. */
  public double distanceToKeep(Envelope envelope, double altitude) {
    return keepsAbove(envelope, altitude) ? heightToKeep(envelope) : groundToKeep(envelope);
  }
}
