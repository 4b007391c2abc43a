package dev.standoff.px4;

import static dev.standoff.px4.Finding.Level.FAIL;
import static dev.standoff.px4.Finding.Level.OK;
import static dev.standoff.px4.Finding.Level.WARN;

import dev.standoff.control.FlightMode;
import dev.standoff.control.Telemetry;
import dev.standoff.input.CannotProceedException;
import dev.standoff.model.Mission;
import io.grpc.MethodDescriptor;
import io.grpc.StatusRuntimeException;
import io.mavsdk.action.ActionServiceGrpc;
import io.mavsdk.info.InfoProto.Version;
import io.mavsdk.offboard.OffboardServiceGrpc;
import io.mavsdk.telemetry.TelemetryProto.Health;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Says whether the server and the vehicle are fit to fly this mission. It commands nothing. */
public final class Preflight {
  static final double LEAST_RATE_HZ = 20;

  /** The calls that flight makes, and connecting does not. */
  private static final List<MethodDescriptor<?, ?>> FLIGHT_CALLS =
      List.of(
          Wire.SET_MOTION,
          OffboardServiceGrpc.getSetActuatorControlMethod(),
          OffboardServiceGrpc.getStartMethod(),
          ActionServiceGrpc.getHoldMethod(),
          ActionServiceGrpc.getReturnToLaunchMethod(),
          ActionServiceGrpc.getTakeoffMethod(),
          ActionServiceGrpc.getGotoLocationMethod());

  /** Long enough for PX4's slowest stream that we read, the battery's. */
  private static final Duration LISTENING = Duration.ofSeconds(4);

  /** Long enough for a rate that has dipped to be asked for again, and measured. */
  private static final Duration RATE_SETTLING = Duration.ofSeconds(2);

  private static final Duration RECONNECTING = Duration.ofSeconds(20);
  private static final Duration RETRY = Duration.ofMillis(200);

  private final Px4Link link;
  private final VehicleState vehicle;

  public Preflight(Px4Link link) {
    this.link = link;
    vehicle = link.vehicle();
  }

  /** Gives PX4 as long to find its position and pass its own checks as it had to answer. */
  public void awaitStartUp(LinkSettings settings, Consumer<String> notes) {
    if (!vehicleIsReady()) {
      Duration patience = settings.patience();
      notes.accept("Waiting up to " + patience.toSeconds() + " s for PX4 to be ready to fly.");
      Threads.await(patience, this::vehicleIsReady);
    }
  }

  private boolean vehicleIsReady() {
    return located()
        && vehicle.latest(LISTENING).filter(now -> now.positionValid() && mayArm(now)).isPresent();
  }

  /** PX4 speaks for its present mode, and offboard without setpoints cannot be armed in. */
  private boolean mayArm(Telemetry now) {
    return now.armed() || health().getIsArmable() || now.mode() == FlightMode.OFFBOARD;
  }

  /** Whether we have the origin and the home, which a flight needs. */
  private boolean located() {
    return vehicle.home().isPresent();
  }

  /** The verdict also goes into the telemetry, so that the supervisor can hold to it. */
  public List<Finding> inspect(Mission mission) {
    Threads.await(LISTENING, () -> !Double.isNaN(vehicle.status().battery()));
    return patiently(() -> reinspect(mission));
  }

  /** The highest {@code fence.ceiling_m} that PX4's GF_MAX_VER_DIST leaves; infinite for none. */
  public double highestCeiling() {
    return patiently(
        () -> {
          try {
            return Geofence.highestCeiling(link.server());
          } catch (StatusRuntimeException e) {
            throw Px4Link.lost(e);
          }
        });
  }

  private static <T> T patiently(Supplier<T> question) {
    long start = System.nanoTime();
    while (true) {
      try {
        return question.get();
      } catch (CannotProceedException lost) {
        // Nothing has been commanded yet, so there is time for the link to come back.
        if (Threads.isOver(RECONNECTING, start) || !Threads.pause(RETRY)) {
          throw lost;
        }
      }
    }
  }

  List<Finding> reinspect(Mission mission) {
    Threads.await(LISTENING, () -> vehicle.rate() > 0 && located());
    Threads.await(
        RATE_SETTLING, () -> vehicle.latest(RETRY).isPresent() && vehicle.rate() >= LEAST_RATE_HZ);
    long changes = vehicle.status().changes();
    try {
      List<Finding> findings = findings(link.server(), mission);
      // Parameters that went unread as the link failed say nothing about the vehicle.
      link.latest();
      vehicle.judge(findings.stream().noneMatch(Finding::fails), changes);
      return findings;
    } catch (StatusRuntimeException e) {
      throw Px4Link.lost(e);
    }
  }

  private List<Finding> findings(Mavsdk server, Mission mission) {
    Telemetry now = link.latest();
    Optional<Version> version = server.firmware();
    List<Finding> findings = new ArrayList<>(List.of(server(server), watchdog(), link.identify()));
    findings.add(version.map(Preflight::firmware).orElse(unknownFirmware()));
    findings.addAll(List.of(sensors(server), position(now), arming(now), rate()));
    if (server.generation() > 1) {
      findings.add(battery(mission.battery().reserve() / mission.battery().capacity()));
    }
    ParameterReader read = new ParameterReader(server);
    int minor = version.map(Version::getFlightSwMinor).orElse(0);
    findings.addAll(new LimitCheck(read, mission.limits()).findings());
    findings.addAll(new FailsafeCheck(read, minor, supervised()).findings());
    // Also makes sure of PX4 just before the first use of the server's geofence plugin.
    Telemetry later = link.latest();
    findings.addAll(link.geofence().inspect(read, later, mission.fence(), minor));
    if (mission.camera().hasGimbal()) {
      findings.add(new GimbalCheck(server, vehicle.gimbal()).finding());
    }
    return findings;
  }

  private boolean supervised() {
    return link.endpoint() instanceof Endpoint.Supervised;
  }

  private Health health() {
    return vehicle.status().health().orElse(Health.getDefaultInstance());
  }

  private static Finding server(Mavsdk server) {
    String subject = "mavsdk_server";
    String remedy = " Install the latest version 3.";
    if (server.generation() == 1) {
      return Finding.of(FAIL, subject, "version 1 is too old." + remedy);
    }
    List<String> lacking =
        FLIGHT_CALLS.stream()
            .filter(call -> !server.offers(call))
            .map(MethodDescriptor::getBareMethodName)
            .toList();
    if (!lacking.isEmpty()) {
      return Finding.of(FAIL, subject, "it lacks %s." + remedy, String.join(", ", lacking));
    }
    return server.passesMessages()
        ? Finding.of(OK, subject, "version 3.8 or later, with every call that flight needs")
        : Finding.of(
            WARN,
            subject,
            "%s hides PX4's failsafes, estimator flags, wind and traffic." + remedy,
            server.generation() == 2 ? "version 2 is untested, and" : "a version before 3.8");
  }

  private Finding watchdog() {
    return supervised()
        ? Finding.of(OK, "watchdog", "the server ends if Standoff dies or freezes")
        : Finding.of(
            WARN,
            "watchdog",
            "none with --server: if Standoff dies or freezes, the server repeats the last setpoint"
                + " and PX4's failsafe never acts. Use --connect on a real vehicle.");
  }

  private static Finding firmware(Version version) {
    int major = version.getFlightSwMajor();
    int minor = version.getFlightSwMinor();
    String name = "v" + major + "." + minor + "." + version.getFlightSwPatch();
    return major > 1 || (major == 1 && minor >= 14)
        ? Finding.of(OK, "PX4", "%s", name)
        : Finding.of(FAIL, "PX4", "%s is too old. Install v1.14 or later.", name);
  }

  private static Finding unknownFirmware() {
    return Finding.of(WARN, "PX4", "it gave no version. Make sure that it is v1.14 or later.");
  }

  /** The server's flag for a compass stays false when there is none. */
  private Finding sensors(Mavsdk server) {
    Health health = health();
    List<String> bad = new ArrayList<>();
    if (!health.getIsGyrometerCalibrationOk()) {
      bad.add("gyroscope");
    }
    if (!health.getIsAccelerometerCalibrationOk()) {
      bad.add("accelerometer");
    }
    if (!health.getIsMagnetometerCalibrationOk()
        && server.intParameter("SYS_HAS_MAG").orElse(1) > 0) {
      bad.add("compass");
    }
    return bad.isEmpty()
        ? Finding.of(OK, "sensors", "healthy")
        : Finding.of(
            FAIL,
            "sensors",
            "not healthy: %s. Calibrate in the ground station.",
            String.join(", ", bad));
  }

  private Finding position(Telemetry now) {
    if (!located() || !vehicle.status().positionValid()) {
      return Finding.of(
          FAIL,
          "position",
          "no valid position, origin or home. Wait for a GPS fix under open sky.");
    }
    return now.positionValid()
        ? Finding.of(OK, "position", "local, global and home")
        : Finding.of(
            FAIL,
            "position",
            "the odometry is not a valid north-east-down one. Use PX4's EKF2 with GPS.");
  }

  private Finding arming(Telemetry now) {
    if (now.armed() || health().getIsArmable()) {
      return Finding.of(OK, "arming", now.armed() ? "armed" : "PX4's own checks pass");
    }
    if (mayArm(now)) {
      return Finding.of(WARN, "arming", "PX4 is still in offboard. Select another mode to arm in.");
    }
    return Finding.of(
        WARN, "arming", "PX4 would refuse to arm. Put right what the ground station reports.");
  }

  private Finding rate() {
    double hertz = vehicle.rate();
    return hertz >= LEAST_RATE_HZ
        ? Finding.of(OK, "telemetry", "odometry at %.0f Hz", hertz)
        : Finding.of(
            FAIL,
            "telemetry",
            "odometry at %.0f Hz, and %.0f is the least. Set the port's MAV_n_MODE to Onboard,"
                + " MAV_n_RATE to 0 and its baud rate to 921600.",
            hertz,
            LEAST_RATE_HZ);
  }

  private Finding battery(double reserve) {
    double share = vehicle.status().battery();
    if (Double.isNaN(share)) {
      return Finding.of(
          WARN, "battery", "PX4 reports no charge. Set up the battery in the ground station.");
    }
    return share > reserve
        ? Finding.of(OK, "battery", "%.0f%%", 100 * share)
        : Finding.of(
            FAIL,
            "battery",
            "%.0f%%, and battery.usable_fraction keeps %.0f%% in reserve. Charge it.",
            100 * share,
            100 * reserve);
  }
}
