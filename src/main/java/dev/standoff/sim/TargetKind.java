package dev.standoff.sim;

import dev.standoff.geo.Track;
import dev.standoff.model.Limits;
import java.util.Locale;

/**
 * Generated flights of a target, which start above the origin. Each kind mixes ordinary flying with
 * its own manoeuvre, and all but {@link #FLEE} stay within the limits that they are given.
 */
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
    Dice dice = new Dice(seed, Dice.Purpose.TARGET);
    double height = this == LAND ? dice.between(LOWEST_M, 30) : dice.between(20, 70);
    double speed = dice.chance(0.5) ? 0 : limits.speed() * dice.between(0.2, 0.8);
    TargetPilot pilot = new TargetPilot(limits, seconds, height, dice.angle(), speed);
    pilot.straight(limits.speed() * dice.between(0.3, 0.8), dice.between(3, 8));
    while (!pilot.done()) {
      roam(pilot, dice, limits);
      manoeuvre(pilot.effort(1), dice, limits.speed(), seconds);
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

  private static void roam(TargetPilot pilot, Dice dice, Limits limits) {
    double speed = limits.speed() * dice.between(0.25, 0.9);
    double effort = dice.between(0.35, 0.9);
    pilot.effort(effort);
    if (dice.chance(0.35)) {
      double height = pilot.height() + dice.between(-15, 15);
      pilot.climbTo(Math.max(LOWEST_M, Math.min(HIGHEST_M, height)));
    }
    double choice = dice.between(0, 1);
    if (choice < 0.45) {
      double angle = dice.angle();
      double rate = Math.min(0.8, effort * limits.acceleration() / speed) * dice.between(0.3, 0.9);
      pilot.turn(speed, angle, Math.abs(angle) / rate);
    } else if (choice < 0.65) {
      pilot.swing(dice.between(-1.8, 1.8));
    } else if (choice < 0.85) {
      pilot.straight(0, dice.between(3, 8)).swing(dice.angle());
    }
    pilot.straight(speed, dice.between(3, 10));
  }

  private void manoeuvre(TargetPilot pilot, Dice dice, double top, double seconds) {
    double fast = top * dice.between(0.6, 1);
    double back = Math.PI + dice.between(-0.7, 0.7);
    switch (this) {
      case ROAM -> {}
      case STOP_DEAD -> pilot.straight(fast, 5).straight(0, dice.between(4, 9));
      case REVERSE -> pilot.swing(back).straight(fast, dice.between(5, 9));
      case CLIMB_THROUGH -> {
        double speed = dice.chance(0.5) ? 0 : fast * dice.between(0.3, 1);
        pilot.swing(back).climbTo(pilot.height() + dice.between(15, 30)).straight(speed, 9);
      }
      case HOVER -> pilot.straight(0, dice.between(10, 25)).swing(dice.angle());
      case LAND -> pilot.climbTo(0).straight(fast / 3, 6).straight(0, seconds);
      case FLEE -> pilot.climbTo(pilot.height() + 20).straight(top * dice.between(1.2, 1.7), 15);
    }
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
