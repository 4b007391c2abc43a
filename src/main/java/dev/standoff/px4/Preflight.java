package dev.standoff.px4;

import static dev.standoff.px4.Finding.Level.FAIL;
import static dev.standoff.px4.Finding.Level.OK;
import static dev.standoff.px4.Finding.Level.WARN;

import dev.standoff.control.Telemetry;
import dev.standoff.model.Mission;
import io.grpc.StatusRuntimeException;
import io.mavsdk.info.InfoProto.Version;
import io.mavsdk.telemetry.TelemetryProto.Health;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Says whether the server and the vehicle are fit to fly this mission. It commands nothing. */
public final class Preflight {
  private static final double LEAST_RATE_HZ = 20;
  private static final double RATE_WINDOW_S = 1;

  /** Long enough for PX4's slowest stream that we read, the battery's. */
  private static final Duration LISTENING = Duration.ofSeconds(4);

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
    Health health = health();
    return health.getIsGlobalPositionOk()
        && health.getIsHomePositionOk()
        && (health.getIsArmable() || vehicle.latest(LISTENING).map(Telemetry::armed).orElse(false));
  }

  public List<Finding> inspect(Mission mission) {
    try {
      Mavsdk server = link.server();
      int generation = server.generation();
      List<Finding> findings = new ArrayList<>(List.of(server(generation), watchdog()));
      findings.add(server.firmware().map(Preflight::firmware).orElse(unknownFirmware()));
      Threads.await(LISTENING, this::heardEnough);
      Telemetry now = link.latest();
      findings.addAll(List.of(sensors(), position(now), arming(now), rate()));
      if (generation > 1) {
        findings.add(battery(mission.battery().reserve() / mission.battery().capacity()));
      }
      findings.addAll(new ParameterCheck(server).against(mission.limits()));
      return findings;
    } catch (StatusRuntimeException e) {
      throw Px4Link.lost(e);
    }
  }

  private boolean heardEnough() {
    return vehicle.rate(RATE_WINDOW_S) > 0
        && !Double.isNaN(vehicle.battery())
        && vehicle.projection().isPresent();
  }

  private Health health() {
    return vehicle.health().orElse(Health.getDefaultInstance());
  }

  private static Finding server(int generation) {
    String subject = "mavsdk_server";
    return switch (generation) {
      case 1 -> Finding.of(FAIL, subject, "version 1 is too old. Install version 3.");
      case 2 -> Finding.of(WARN, subject, "version 2 is untested. Install version 3.");
      default -> Finding.of(OK, subject, "version 3 or later");
    };
  }

  private Finding watchdog() {
    return link.endpoint() instanceof Endpoint.Supervised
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

  private Finding sensors() {
    Health health = health();
    List<String> bad = new ArrayList<>();
    if (!health.getIsGyrometerCalibrationOk()) {
      bad.add("gyroscope");
    }
    if (!health.getIsAccelerometerCalibrationOk()) {
      bad.add("accelerometer");
    }
    if (!health.getIsMagnetometerCalibrationOk()) {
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
    Health health = health();
    boolean fixed =
        health.getIsGlobalPositionOk()
            && health.getIsHomePositionOk()
            && vehicle.projection().isPresent();
    if (!fixed) {
      return Finding.of(
          FAIL, "position", "no global position or home. Wait for a GPS fix under open sky.");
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
    return Finding.of(
        WARN, "arming", "PX4 would refuse to arm. Put right what the ground station reports.");
  }

  private Finding rate() {
    double hertz = vehicle.rate(RATE_WINDOW_S);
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
    double share = vehicle.battery();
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
