package dev.standoff.control;

import dev.standoff.geo.Motion;
import dev.standoff.geo.Spline;
import dev.standoff.geo.Vec3;
import java.util.ArrayDeque;
import java.util.Deque;

/**
 * Where the setpoint goes from now on: splines that take over from one another without a step in
 * position, velocity or acceleration. Each ends at a standstill, so a course that gets nothing new
 * brakes and holds.
 */
final class Course {
  /** A spline, and how far the course had slipped when that spline's start was read from it. */
  private record Leg(Spline path, Vec3 slipThen) {}

  private final Deque<Leg> legs = new ArrayDeque<>();
  private Vec3 slip = Vec3.ZERO;

  Course(Spline first) {
    legs.add(new Leg(first, slip));
  }

  Motion at(double time) {
    Leg current = legs.getFirst();
    for (Leg leg : legs) {
      if (leg.path().start() <= time) {
        current = leg;
      }
    }
    return current.path().at(time).shiftedBy(slip.minus(current.slipThen()));
  }

  /** The spline that the course ends with. */
  Spline last() {
    return legs.getLast().path();
  }

  /** The first time from {@code time} on at which the last spline has a knot. */
  double knotFrom(double time) {
    Spline last = last();
    return last.start() + Math.max(0, Math.ceil((time - last.start()) / last.step())) * last.step();
  }

  /** The sum of all displacements so far. */
  Vec3 slip() {
    return slip;
  }

  /** Displaces the whole course. */
  void slipBy(Vec3 offset) {
    slip = slip.plus(offset);
  }

  /** Replaces the course from the path's start on; it was planned when the slip was as given. */
  void follow(Spline path, Vec3 slipThen) {
    while (legs.size() > 1 && legs.getLast().path().start() >= path.start()) {
      legs.removeLast();
    }
    legs.add(new Leg(path, slipThen));
  }

  /** Drops the splines that are over. */
  void forgetBefore(double time) {
    Leg current = legs.removeFirst();
    while (!legs.isEmpty() && legs.getFirst().path().start() <= time) {
      current = legs.removeFirst();
    }
    legs.addFirst(current);
  }
}
