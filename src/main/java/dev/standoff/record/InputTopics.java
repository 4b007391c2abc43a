package dev.standoff.record;

import static dev.standoff.record.Topic.vectorIn;

import dev.standoff.control.FlightMode;
import dev.standoff.control.Input;
import dev.standoff.control.Sightline;
import dev.standoff.control.TargetSource;
import dev.standoff.control.TargetSource.Sighting;
import dev.standoff.control.Telemetry;
import dev.standoff.geo.Covariance;
import dev.standoff.geo.Vec3;
import dev.standoff.logs.ulog.UlogMessage.Data;
import dev.standoff.predict.Observation;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The controller's inputs as topics, to the last bit, and back. */
final class InputTopics {
  private record Arrived<T>(double arrival, T what) {}

  private static final Sightline NO_SIGHTLINE =
      new Sightline(Topic.ABSENT, Sightline.Ranging.STATED);

  private static final Topic<Arrived<Input.Start>> START =
      InputTopics.<Input.Start>arriving("input_start")
          .vector("take_off_point", a -> a.what.takeOffPoint())
          .flag("engage", a -> a.what.engage())
          .flag("resume", a -> a.what.resume())
          .flag("detector", a -> a.what.detector());

  private static final Topic<Arrived<Telemetry>> TELEMETRY =
      InputTopics.<Telemetry>arriving("input_telemetry")
          .number("time", a -> a.what.time())
          .vector("position", a -> a.what.position())
          .vector("velocity", a -> a.what.velocity())
          .number("yaw", a -> a.what.yaw())
          .number("battery", a -> a.what.battery())
          .flag("position_valid", a -> a.what.positionValid())
          .flag("armed", a -> a.what.armed())
          .code("mode", a -> a.what.mode())
          .flag("airborne", a -> a.what.airborne())
          .vector("wind", a -> a.what.wind())
          .flag("failsafe", a -> a.what.failsafe())
          .code("check", a -> a.what.check())
          .attitude("attitude", a -> a.what.attitude())
          .attitude("gimbal", a -> a.what.gimbal());

  private static final Topic<Arrived<Sighting>> TARGET =
      InputTopics.<Sighting>arriving("input_target")
          .number("time", a -> a.what.observation().time())
          .vector("position", a -> a.what.observation().position())
          .vector("velocity", a -> a.what.observation().velocity())
          .number("cov_xx", a -> accuracy(a.what).xx())
          .number("cov_xy", a -> accuracy(a.what).xy())
          .number("cov_yy", a -> accuracy(a.what).yy())
          .number("cov_zz", a -> accuracy(a.what).zz())
          .flag("has_velocity", a -> a.what.observation().velocity() != null)
          .flag("has_cov", a -> a.what.observation().accuracy() != null)
          .code("frame", a -> a.what.frame())
          .integer("aircraft", a -> a.what.aircraft())
          .vector("sightline", a -> sightline(a.what).offset())
          .code("ranging", a -> sightline(a.what).ranging());

  private static final Topic<Arrived<Input.Zones>> ZONES =
      SiteFields.addTo(InputTopics.<Input.Zones>arriving("input_zones"), a -> a.what.site())
          .code("frame", a -> a.what.frame());

  private static final Topic<Arrived<Input.Solved>> SOLVED =
      InputTopics.<Input.Solved>arriving("input_solved")
          .number("solve_ms", a -> a.what.solveMs())
          .integer("step_limit", a -> a.what.stepLimit());

  private static final Topic<Arrived<Input.Stop>> STOP = arriving("input_stop");

  private static final Topic<Arrived<Input.Tick>> TICK =
      InputTopics.<Input.Tick>arriving("input_tick")
          .number("time", a -> a.what.time())
          .number("silence", a -> a.what.silence());

  static final List<Topic<?>> ALL = List.of(START, TELEMETRY, TARGET, ZONES, SOLVED, STOP, TICK);

  private InputTopics() {}

  static void put(UlogWriter ulog, double arrival, Input input) {
    if (input instanceof Input.Tick tick) {
      ulog.sample(TICK, new Arrived<>(arrival, tick));
    } else if (input instanceof Input.Vehicle vehicle) {
      ulog.sample(TELEMETRY, new Arrived<>(arrival, vehicle.telemetry()));
    } else if (input instanceof Input.Target target) {
      ulog.sample(TARGET, new Arrived<>(arrival, target.sighting()));
    } else if (input instanceof Input.Solved solved) {
      ulog.sample(SOLVED, new Arrived<>(arrival, solved));
    } else if (input instanceof Input.Zones zones) {
      ulog.sample(ZONES, new Arrived<>(arrival, zones));
    } else if (input instanceof Input.Start start) {
      ulog.sample(START, new Arrived<>(arrival, start));
    } else {
      ulog.sample(STOP, new Arrived<>(arrival, (Input.Stop) input));
    }
  }

  /** The input in this sample; null if it is of another topic. */
  static @Nullable Input read(Data data, Legend legend) {
    return switch (data.topic()) {
      case "input_start" ->
          new Input.Start(
              vectorIn(data, "take_off_point"),
              data.integer("engage") != 0,
              laterFlag(data, "resume"),
              laterFlag(data, "detector"));
      case "input_zones" ->
          new Input.Zones(
              SiteFields.siteIn(data), legend.read(data, "frame", TargetSource.Frame.class));
      case "input_telemetry" -> new Input.Vehicle(telemetry(data, legend));
      case "input_target" -> new Input.Target(sighting(data, legend));
      case "input_solved" ->
          new Input.Solved(null, (int) data.integer("step_limit"), data.number("solve_ms"));
      case "input_stop" -> new Input.Stop();
      case "input_tick" -> new Input.Tick(data.number("time"), data.number("silence"));
      default -> null;
    };
  }

  private static Telemetry telemetry(Data data, Legend legend) {
    return new Telemetry(
        data.number("time"),
        vectorIn(data, "position"),
        vectorIn(data, "velocity"),
        data.number("yaw"),
        data.integer("position_valid") != 0,
        data.integer("armed") != 0,
        legend.read(data, "mode", FlightMode.class),
        data.number("battery"),
        data.integer(data.has("airborne") ? "airborne" : "armed") != 0,
        data.has("wind[0]") ? Topic.optionalVectorIn(data, "wind") : null,
        laterFlag(data, "failsafe"),
        data.has("check")
            ? legend.read(data, "check", Telemetry.Check.class)
            : Telemetry.Check.PASSED,
        Topic.attitudeIn(data, "attitude"),
        Topic.attitudeIn(data, "gimbal"));
  }

  /** A flag that older records lack. */
  private static boolean laterFlag(Data data, String field) {
    return data.has(field) && data.integer(field) != 0;
  }

  private static Sighting sighting(Data data, Legend legend) {
    Covariance accuracy =
        new Covariance(
            data.number("cov_xx"),
            data.number("cov_xy"),
            data.number("cov_yy"),
            data.number("cov_zz"));
    Vec3 offset = data.has("sightline[0]") ? Topic.optionalVectorIn(data, "sightline") : null;
    return new Sighting(
        new Observation(
            data.number("time"),
            vectorIn(data, "position"),
            data.integer("has_velocity") != 0 ? vectorIn(data, "velocity") : null,
            data.integer("has_cov") != 0 ? accuracy : null),
        legend.read(data, "frame", TargetSource.Frame.class),
        data.has("aircraft") ? (int) data.integer("aircraft") : Sighting.TARGET,
        offset == null
            ? null
            : new Sightline(offset, legend.read(data, "ranging", Sightline.Ranging.class)));
  }

  private static Sightline sightline(Sighting sighting) {
    return Objects.requireNonNullElse(sighting.sightline(), NO_SIGHTLINE);
  }

  private static Covariance accuracy(Sighting sighting) {
    return Objects.requireNonNullElse(sighting.observation().accuracy(), Covariance.ZERO);
  }

  private static <T> Topic<Arrived<T>> arriving(String name) {
    return Topic.<Arrived<T>>named(name).number("arrival", Arrived::arrival);
  }
}
