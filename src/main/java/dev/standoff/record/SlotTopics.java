package dev.standoff.record;

import static dev.standoff.record.Topic.optionalVectorIn;
import static dev.standoff.record.Topic.vectorIn;

import dev.standoff.control.Output;
import dev.standoff.control.Output.Slot;
import dev.standoff.control.Setpoint;
import dev.standoff.control.Status;
import dev.standoff.geo.Motion;
import dev.standoff.geo.Vec3;
import dev.standoff.logs.ulog.UlogMessage.Data;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Each slot's report, the truth behind it and the target's path, as topics, and back. */
final class SlotTopics {
  /** Where the target was, in the mission's frame. */
  record Place(double time, Vec3 position) {}

  private static final Setpoint NO_SETPOINT =
      new Setpoint(new Motion(Topic.ABSENT, Topic.ABSENT, Topic.ABSENT), Double.NaN);

  static final Topic<Slot> SLOT =
      Topic.<Slot>named("slot")
          .number("time", Slot::time)
          .number("elapsed", Slot::elapsed)
          .vector("position", Slot::position)
          .vector("velocity", Slot::velocity)
          .vector("target", Slot::target)
          .vector("set_position", s -> setpoint(s).motion().position())
          .vector("set_velocity", s -> setpoint(s).motion().velocity())
          .vector("set_acceleration", s -> setpoint(s).motion().acceleration())
          .number("set_yaw", s -> setpoint(s).yaw())
          .number("energy", Slot::energy)
          .code("state", s -> s.status().state())
          .code("status", Slot::status)
          .flag("deadline_missed", Slot::deadlineMissed)
          .flag("guarded", Slot::guarded)
          .flag("gave_way", Slot::gaveWay)
          .vector("wind", Slot::wind)
          .attitude("camera", Slot::camera);

  static final Topic<Known> KNOWN =
      Topic.<Known>named("slot_truth")
          .vector("position", Known::position)
          .vector("velocity", Known::velocity)
          .vector("target", Known::target)
          .number("energy", Known::energy)
          .vector("wind", Known::wind);

  static final Topic<Place> TARGET_TRUTH = places("target_truth");
  static final Topic<Place> TARGET_ESTIMATE = places("target_estimate");

  static final List<Topic<?>> ALL = List.of(SLOT, KNOWN, TARGET_TRUTH, TARGET_ESTIMATE);

  private SlotTopics() {}

  static Slot slotIn(Data data, Legend legend, Output.@Nullable Solve solve) {
    Setpoint setpoint = OutputTopics.setpointIn(data, "set_");
    return new Slot(
        data.number("time"),
        data.number("elapsed"),
        legend.read(data, "status", Status.class),
        vectorIn(data, "position"),
        vectorIn(data, "velocity"),
        optionalVectorIn(data, "target"),
        setpoint.equals(NO_SETPOINT) ? null : setpoint,
        data.number("energy"),
        solve,
        data.integer("deadline_missed") != 0,
        data.integer("guarded") != 0,
        data.has("gave_way") && data.integer("gave_way") != 0,
        windIn(data),
        Topic.attitudeIn(data, "camera"));
  }

  /** The first revision of the controller knew of no wind. */
  private static Vec3 windIn(Data data) {
    return data.has("wind[0]") ? vectorIn(data, "wind") : Vec3.ZERO;
  }

  static Known knownIn(Data data) {
    return new Known(
        vectorIn(data, "position"),
        vectorIn(data, "velocity"),
        data.number("energy"),
        optionalVectorIn(data, "target"),
        windIn(data));
  }

  private static Setpoint setpoint(Slot slot) {
    return Objects.requireNonNullElse(slot.setpoint(), NO_SETPOINT);
  }

  private static Topic<Place> places(String name) {
    return Topic.<Place>named(name).number("time", Place::time).vector("position", Place::position);
  }
}
