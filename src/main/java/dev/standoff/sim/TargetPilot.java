package dev.standoff.sim;

import dev.standoff.geo.Track;
import dev.standoff.geo.Vec3;
import dev.standoff.model.Limits;

/** Flies a generated target by speed, heading and height, smoothly and within its agility. */
final class TargetPilot {
  private static final double STEP_S = 0.05;
  private static final double VELOCITY_TIME_S = 0.7;
  private static final double ACCELERATION_TIME_S = 0.17;
  private static final double HEIGHT_TIME_S = 2.5;

  private final Track.Builder track = new Track.Builder();
  private final Limits agility;
  private final int lastStep;
  private int steps;
  private Vec3 position;
  private Vec3 velocity;
  private Vec3 acceleration = Vec3.ZERO;
  private double heading;
  private double height;
  private double effort = 0.5;

  TargetPilot(Limits agility, double seconds, double height, double heading, double speed) {
    this.agility = agility;
    this.heading = heading;
    this.height = height;
    lastStep = (int) Math.round(seconds / STEP_S);
    position = new Vec3(0, 0, height);
    velocity = Vec3.polar(speed, heading);
    track.add(0, position);
  }

  boolean done() {
    return steps >= lastStep;
  }

  /** The height that it is making for. */
  double height() {
    return height;
  }

  /** Uses this share of its agility from now on. */
  TargetPilot effort(double share) {
    effort = share;
    return this;
  }

  /** Picks a new heading, this many radians to the left. */
  TargetPilot swing(double angle) {
    heading += angle;
    return this;
  }

  TargetPilot climbTo(double metres) {
    height = metres;
    return this;
  }

  TargetPilot straight(double speed, double seconds) {
    return turn(speed, 0, seconds);
  }

  /** Flies at this speed while the heading turns by {@code angle} in all. */
  TargetPilot turn(double speed, double angle, double seconds) {
    int count = (int) Math.ceil(seconds / STEP_S);
    for (int i = 0; i < count && !done(); i++) {
      heading += angle / count;
      step(speed);
    }
    return this;
  }

  Track track() {
    return track.build();
  }

  /** The two lags are overdamped together, so that the velocity never overshoots a limit. */
  private void step(double speed) {
    double climb = (height - position.z()) / HEIGHT_TIME_S;
    climb = Math.max(-effort * agility.descent(), Math.min(effort * agility.climb(), climb));
    Vec3 wanted =
        Vec3.polar(speed, heading).withZ(climb).minus(velocity).times(1 / VELOCITY_TIME_S);
    double level = effort * agility.acceleration();
    double vertical = effort * agility.verticalAcceleration();
    wanted =
        wanted
            .times(level / Math.max(level, wanted.horizontalNorm()))
            .withZ(Math.max(-vertical, Math.min(vertical, wanted.z())));
    acceleration = acceleration.toward(wanted, STEP_S / ACCELERATION_TIME_S);
    velocity = velocity.plusScaled(acceleration, STEP_S);
    position = position.plusScaled(velocity, STEP_S);
    track.add(++steps * STEP_S, position);
  }
}
