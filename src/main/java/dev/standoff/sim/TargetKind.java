package dev.standoff.sim;

import dev.standoff.Released;
import dev.standoff.geo.Track;
import dev.standoff.model.Limits;
import java.util.Locale;

/**
 * Generated flights of a target, which start above the origin. Each kind mixes ordinary flying with
 * its own manoeuvre, and all but {@link #FLEE} stay within the limits that they are given.
 */
@Released
public enum TargetKind {
  /** Cruise legs, turns, corners, pauses and changes of height. */
  ROAM,
  /** Brakes from speed to a standstill as hard as it can. */
  STOP_DEAD,
  /** Turns back at full effort, into the sector where the monitor flies. */
  REVERSE,
  /** Climbs at full rate through the monitor's level, half the time while turning back. */
  CLIMB_THROUGH,
  /** Hovers for long spells, and leaves in any direction. */
  HOVER,
  /** Comes down to the ground and stays there. */
  LAND,
  /** Makes off faster than the monitor can fly. */
  FLEE;

  private static final double LOWEST_M = 12;
  private static final double HIGHEST_M = 100;

  /** A flight of this kind, the same for the same arguments. */
  public Track flight(long seed, double seconds, Limits limits) {
    RandomStream random = new RandomStream(seed, RandomStream.Purpose.TARGET);
    double height = this == LAND ? random.between(LOWEST_M, 30) : random.between(20, 70);
    double speed = random.chance(0.5) ? 0 : limits.speed() * random.between(0.2, 0.8);
    TargetPilot pilot = new TargetPilot(limits, seconds, height, random.angle(), speed);
    pilot.straight(limits.speed() * random.between(0.3, 0.8), random.between(3, 8));
    while (!pilot.done()) {
      roam(pilot, random, limits);
      manoeuvre(pilot.effort(1), random, limits.speed(), seconds);
    }
    return pilot.track();
  }

  /** Two minutes of a camera drone's flight, with one of most things that a target does. */
  public static Track demonstration() {
    Limits agility = new Limits(12, 5, 3, 1.5, 3, 90);
    return new TargetPilot(agility, 120, 30, 0.3, 4)
        .straight(8, 12)
        .turn(8, 1.9, 9)
        .climbTo(45)
        .straight(9, 9)
        .turn(7, -3.6, 15)
        .straight(10, 8)
        .effort(0.7)
        .straight(0, 8)
        .effort(0.5)
        .swing(-1.6)
        .climbTo(35)
        .straight(6, 9)
        .turn(7, 1.3, 5)
        .turn(7, -2.2, 8)
        .straight(8, 7)
        .swing(Math.PI)
        .straight(5, 10)
        .climbTo(25)
        .turn(7, 2.6, 13)
        .straight(0, 8)
        .track();
  }

  private static void roam(TargetPilot pilot, RandomStream random, Limits limits) {
    double speed = limits.speed() * random.between(0.25, 0.9);
    double effort = random.between(0.35, 0.9);
    pilot.effort(effort);
    if (random.chance(0.35)) {
      double height = pilot.height() + random.between(-15, 15);
      pilot.climbTo(Math.max(LOWEST_M, Math.min(HIGHEST_M, height)));
    }
    double choice = random.between(0, 1);
    if (choice < 0.45) {
      double angle = random.angle();
      double rate =
          Math.min(0.8, effort * limits.acceleration() / speed) * random.between(0.3, 0.9);
      pilot.turn(speed, angle, Math.abs(angle) / rate);
    } else if (choice < 0.65) {
      pilot.swing(random.between(-1.8, 1.8));
    } else if (choice < 0.85) {
      pilot.straight(0, random.between(3, 8)).swing(random.angle());
    }
    pilot.straight(speed, random.between(3, 10));
  }

  private void manoeuvre(TargetPilot pilot, RandomStream random, double top, double seconds) {
    double fast = top * random.between(0.6, 1);
    double back = Math.PI + random.between(-0.7, 0.7);
    switch (this) {
      case ROAM -> {}
      case STOP_DEAD -> pilot.straight(fast, 5).straight(0, random.between(4, 9));
      case REVERSE -> pilot.swing(back).straight(fast, random.between(5, 9));
      case CLIMB_THROUGH -> {
        double speed = random.chance(0.5) ? 0 : fast * random.between(0.3, 1);
        pilot.swing(back).climbTo(pilot.height() + random.between(15, 30)).straight(speed, 9);
      }
      case HOVER -> pilot.straight(0, random.between(10, 25)).swing(random.angle());
      case LAND -> pilot.climbTo(0).straight(fast / 3, 6).straight(0, seconds);
      case FLEE -> pilot.climbTo(pilot.height() + 20).straight(top * random.between(1.2, 1.7), 15);
    }
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
