package dev.standoff.target;

import dev.standoff.control.FlightMode;
import dev.standoff.control.Ownship;
import dev.standoff.control.Telemetry;
import dev.standoff.geo.Attitude;
import dev.standoff.geo.Geodetic;
import dev.standoff.geo.LocalFrame;
import dev.standoff.geo.Vec3;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;

/** A monitor whose origin is 47° N 8° E, 400 m above the sea, and whose nose points east. */
final class ScriptedOwnship implements Ownship {
  static final LocalFrame FRAME = new LocalFrame(new Geodetic(47, 8, 400));
  static final double GEOID = 48;

  volatile double time = 100;
  volatile boolean ready = true;
  boolean armed = true;
  Vec3 home = Vec3.ZERO;

  /** It passes (-100, 0, 20) at 100 s. */
  Vec3 velocity = Vec3.ZERO;

  /** The body's attitude and the gimbal's, at a time. */
  DoubleFunction<Attitude> body = when -> new Attitude(0, 0, 0);

  DoubleFunction<Attitude> gimbal = when -> null;
  boolean positionValid = true;

  Vec3 position(double when) {
    return new Vec3(-100, 0, 20).plusScaled(velocity, when - 100);
  }

  @Override
  public OptionalDouble now() {
    return ready ? OptionalDouble.of(time) : OptionalDouble.empty();
  }

  @Override
  public Optional<Telemetry> at(double when) {
    return Optional.of(
        new Telemetry(
            when,
            position(when),
            velocity,
            0,
            positionValid,
            armed,
            FlightMode.OFFBOARD,
            1,
            armed,
            null,
            false,
            Telemetry.Check.PASSED,
            body.apply(when),
            gimbal.apply(when)));
  }

  @Override
  public Optional<Vec3> toLocal(Geodetic place) {
    return Optional.of(FRAME.toLocal(place));
  }

  @Override
  public Optional<Vec3> home() {
    return Optional.of(home);
  }

  @Override
  public OptionalDouble geoidHeight() {
    return OptionalDouble.of(GEOID);
  }
}
