package dev.standoff.px4;

import dev.standoff.control.Ownship;
import dev.standoff.geo.Angles;
import dev.standoff.geo.Attitude;
import java.time.Duration;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What the gimbal and PX4's gimbal manager have said, in MAVLink's gimbal protocol v2. */
final class GimbalState {
  static final int MAV_CMD_DO_GIMBAL_MANAGER_CONFIGURE = 1001;

  // GIMBAL_DEVICE_FLAGS, which are also GIMBAL_MANAGER_FLAGS.
  static final int ROLL_LOCK = 4;
  static final int PITCH_LOCK = 8;
  static final int YAW_LOCK = 16;
  static final int YAW_IN_EARTH_FRAME = 64;
  private static final int NEUTRAL = 2;
  private static final int YAW_IN_VEHICLE_FRAME = 32;

  /**
   * PX4 speaks for a gimbal that cannot. With these flags, as up to v1.15, it gives the angles of
   * the joints and calls them angles over the ground.
   */
  private static final int MISLABELLED = NEUTRAL | ROLL_LOCK | PITCH_LOCK | YAW_LOCK;

  private static final Duration LIFE = Duration.ofSeconds(1);
  private static final double LIFE_S = LIFE.toMillis() / 1e3;
  private static final double HISTORY_S = 10;

  /** A turn is carried on for a little over one period of the usual 5 Hz. */
  private static final double LONGEST_CARRY_S = 0.25;

  /** From sending an aim until the gimbal acts on it: PX4 polls at 50 Hz, and streams at 20 Hz. */
  private static final double AIM_DELAY_S = 0.06;

  /** Reports that arrive closer together than this show the link's jitter, and not a rate. */
  private static final double SHORTEST_BASE_S = 0.09;

  /** GIMBAL_DEVICE_ERROR_FLAGS. A joint at its limit is no fault. */
  private enum Fault {
    ENCODER(8),
    POWER(16),
    MOTOR(32),
    SOFTWARE(64),
    COMMUNICATION(128),
    CALIBRATION(256);

    private final int flag;

    Fault(int flag) {
      this.flag = flag;
    }

    boolean in(long flags) {
      return (flags & flag) != 0;
    }
  }

  /** The gimbal that reports, with its GIMBAL_DEVICE_ERROR_FLAGS. */
  record Device(Address address, long errors) {
    /** In words; empty if it has none. */
    String faults() {
      return Arrays.stream(Fault.values())
          .filter(fault -> fault.in(errors))
          .map(fault -> fault.name().toLowerCase(Locale.ROOT))
          .collect(Collectors.joining(", "));
    }
  }

  /** The manager's COMMAND_ACK to a request about control. */
  record Answer(boolean accepted, Address to) {}

  /** A gimbal whose yaw is not locked turns with the nose. */
  private record Report(double time, Attitude camera, double nose, boolean locked) {
    Attitude withNoseAt(double yaw) {
      return locked ? camera : turned(camera, yaw - nose);
    }

    /** The attitude at some time, on the line through this report and another. */
    Attitude along(Report other, double when, double yaw) {
      return withNoseAt(yaw).toward(other.withNoseAt(yaw), (when - time) / (other.time - time));
    }
  }

  private final ConcurrentSkipListMap<Double, Report> history = new ConcurrentSkipListMap<>();
  private final ConcurrentSkipListMap<Double, Attitude> aims = new ConcurrentSkipListMap<>();
  private volatile @Nullable Heard<Device> device;
  private volatile @Nullable Heard<Address> controller;
  private volatile @Nullable Heard<Answer> answer;

  /** Starts reading a new connection. A gimbal's clock is its own, so reports count on arrival. */
  void listenTo(Mavsdk server, Ownship vehicle) {
    controller = null;
    server.listen(
        "GIMBAL_DEVICE_ATTITUDE_STATUS",
        status ->
            vehicle
                .now()
                .ifPresent(
                    now -> vehicle.at(now).ifPresent(body -> take(status, now, body.yaw()))));
    server.listenToAutopilot(
        "GIMBAL_MANAGER_STATUS",
        status ->
            controller =
                Heard.now(status.address("primary_control_sysid", "primary_control_compid")));
    server.listenToAutopilot("COMMAND_ACK", this::onAcknowledgement);
  }

  private void onAcknowledgement(DirectMessage ack) {
    if (ack.integer("command") == MAV_CMD_DO_GIMBAL_MANAGER_CONFIGURE) {
      Address to = ack.address("target_system", "target_component");
      answer = Heard.now(new Answer(ack.integer("result") == 0, to));
    }
  }

  /** Takes a GIMBAL_DEVICE_ATTITUDE_STATUS. Of two gimbals, the first that was heard counts. */
  void take(DirectMessage status, double time, double nose) {
    Address from = new Address(status.system(), status.component());
    long flags = status.integer("flags");
    if (device().filter(known -> !known.address().equals(from)).isPresent()
        || (status.fromAutopilot() && flags == MISLABELLED)) {
      return;
    }
    long errors = status.integer("failure_flags");
    device = Heard.now(new Device(from, errors));
    Attitude given =
        Ned.attitude(
            status.real("q", 0), status.real("q", 1), status.real("q", 2), status.real("q", 3));
    if (given.isFinite()
        && Double.isFinite(nose)
        && !Fault.ENCODER.in(errors)
        && !Fault.CALIBRATION.in(errors)) {
      Attitude camera = yawIsFromNorth(flags) ? given : turned(given, nose - Math.PI / 2);
      history.put(time, new Report(time, camera, nose, (flags & YAW_LOCK) != 0));
      history.headMap(time - HISTORY_S).clear();
    }
  }

  /** Notes an aim as it leaves. */
  void aimed(double time, Attitude camera) {
    aims.put(time + AIM_DELAY_S, camera);
    aims.headMap(time - HISTORY_S).clear();
  }

  /** A gimbal that names no frame is an older one, whose lock implies the frame. */
  private static boolean yawIsFromNorth(long flags) {
    return (flags & YAW_IN_VEHICLE_FRAME) == 0 && (flags & (YAW_IN_EARTH_FRAME | YAW_LOCK)) != 0;
  }

  private static Attitude turned(Attitude camera, double angle) {
    return new Attitude(Angles.wrap(camera.yaw() + angle), camera.pitch(), camera.roll());
  }

  /**
   * The camera's attitude over the ground at a time when the nose had this yaw: between the reports
   * on either side, or carried on from the last. Null if there was none just before.
   */
  @Nullable Attitude at(double time, double nose) {
    Report last = recent(history.floorEntry(time), time);
    if (last == null) {
      return null;
    }
    Report next = recent(history.higherEntry(time), last.time());
    return next == null ? carriedOn(last, time, nose) : last.along(next, time, nose);
  }

  /**
   * A gimbal that we point has turned as our aim has. Its own last rate is the worse guide: that
   * overshoots when a turn ends, and the error comes back through the sightings into the next aim.
   */
  private Attitude carriedOn(Report last, double time, double nose) {
    Attitude then = aimAt(last.time());
    Attitude now = aimAt(time);
    if (then != null && now != null) {
      Attitude camera = last.camera();
      return new Attitude(
          Angles.wrap(camera.yaw() + now.yaw() - then.yaw()),
          camera.pitch() + now.pitch() - then.pitch(),
          camera.roll());
    }
    Report earlier = recent(history.floorEntry(last.time() - SHORTEST_BASE_S), last.time());
    return earlier == null
        ? last.withNoseAt(nose)
        : last.along(earlier, Math.min(time, last.time() + LONGEST_CARRY_S), nose);
  }

  /** The aim on which the gimbal was acting; null if we were not pointing it. */
  private @Nullable Attitude aimAt(double time) {
    var before = aims.floorEntry(time);
    if (before == null || time - before.getKey() > LONGEST_CARRY_S) {
      return null;
    }
    var after = aims.higherEntry(time);
    return after == null
        ? before.getValue()
        : before
            .getValue()
            .toward(
                after.getValue(), (time - before.getKey()) / (after.getKey() - before.getKey()));
  }

  private static @Nullable Report recent(Map.@Nullable Entry<Double, Report> entry, double time) {
    return entry != null && Math.abs(entry.getKey() - time) <= LIFE_S ? entry.getValue() : null;
  }

  /** Empty if none has reported lately. */
  Optional<Device> device() {
    return Optional.ofNullable(Heard.fresh(device, LIFE));
  }

  /**
   * Who has primary control, if PX4 has said so since this reading of {@link System#nanoTime}. It
   * says so only while a gimbal reports.
   */
  Optional<Address> controllerSince(long nanos) {
    return Heard.since(controller, nanos);
  }

  Optional<Answer> answerSince(long nanos) {
    return Heard.since(answer, nanos);
  }
}
