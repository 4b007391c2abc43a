package dev.standoff.px4;

import dev.standoff.control.FlightMode;
import dev.standoff.control.Telemetry;
import dev.standoff.geo.Geodetic;
import dev.standoff.geo.Vec3;
import dev.standoff.input.CannotProceedException;
import dev.standoff.px4.ModeReport.Mode;
import io.grpc.StatusRuntimeException;
import io.mavsdk.action.ActionProto.ActionResult;
import io.mavsdk.action.ActionProto.ArmRequest;
import io.mavsdk.action.ActionProto.GotoLocationRequest;
import io.mavsdk.action.ActionProto.HoldRequest;
import io.mavsdk.action.ActionProto.TakeoffRequest;
import java.time.Duration;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;

/**
 * The only code that arms: it takes off and flies to a starting point, in PX4's own Takeoff and
 * Hold modes and so under PX4's own limits and failsafes. Any other mode ends it with no further
 * command.
 */
public final class TakeOff {
  private static final double AIRBORNE_M = 1;

  /**
   * A take-off that holds this far below its height was paused: PX4 itself accepts under a metre.
   */
  private static final double SHORT_M = 2;

  private static final double ARRIVED_M = 1;
  private static final double SETTLED_M_S = 0.5;
  private static final double SLOWEST_M_S = 0.5;
  private static final Duration SLACK = Duration.ofSeconds(30);

  private final Px4Link link;
  private final Vec3 ground;
  private final BooleanSupplier cancelled;

  /** The take-off point {@code ground} is in the frame of {@link Telemetry}. */
  public TakeOff(Px4Link link, Vec3 ground, BooleanSupplier cancelled) {
    this.link = link;
    this.ground = ground;
    this.cancelled = cancelled;
  }

  /**
   * Climbs first and then flies level, and leaves the vehicle at rest in Hold. A vehicle that
   * already hovers in Hold goes on from there.
   *
   * @param start relative to the take-off point
   * @param yaw radians anticlockwise from east
   * @return false if cancelled on the way; PX4 then holds
   */
  public boolean to(Vec3 start, double yaw) {
    try {
      if (cancelled.getAsBoolean() || !(link.latest().armed() ? hovering() : liftOff())) {
        return false;
      }
      Vec3 here = link.latest().position();
      Vec3 goal = ground.plus(start);
      double top = Math.max(here.z(), goal.z());
      return flyTo(here.withZ(top), yaw) && flyTo(goal.withZ(top), yaw) && flyTo(goal, yaw);
    } catch (StatusRuntimeException e) {
      throw Px4Link.lost(e);
    }
  }

  private boolean hovering() {
    if (!holdsInTheAir(link.latest())) {
      throw new CannotProceedException(
          "The vehicle is already armed, and is not hovering in Hold. Disarm it, select Hold, or"
              + " leave out --takeoff.");
    }
    return true;
  }

  private boolean holdsInTheAir(Telemetry now) {
    return now.armed()
        && now.mode() == FlightMode.HOLD
        && now.position().z() - ground.z() > AIRBORNE_M;
  }

  /** PX4 ends its take-off by itself, in Hold at MIS_TAKEOFF_ALT. */
  private boolean liftOff() {
    if (link.latest().mode() == FlightMode.OFFBOARD) {
      // PX4 restores offboard on disarming, and cannot arm in it without setpoints.
      require(
          "hold", link.server().action().hold(HoldRequest.getDefaultInstance()).getActionResult());
    }
    double height = link.server().floatParameter("MIS_TAKEOFF_ALT").orElse(0);
    require("arm", link.server().action().arm(ArmRequest.getDefaultInstance()).getActionResult());
    require(
        "take off",
        link.server().action().takeoff(TakeoffRequest.getDefaultInstance()).getActionResult());
    // The first heartbeat may have left PX4 before the commands arrived.
    awaitHeartbeat();
    awaitHeartbeat();
    if (!await(SLACK.multipliedBy(2), this::holdsInTheAir)) {
      return false;
    }
    if (link.latest().position().z() - ground.z() < height - SHORT_M) {
      throw new CannotProceedException(
          "The take-off was paused below MIS_TAKEOFF_ALT, so Standoff commands no more.");
    }
    return true;
  }

  private boolean flyTo(Vec3 goal, double yaw) {
    Predicate<Telemetry> there =
        now -> now.position().distanceTo(goal) < ARRIVED_M && now.velocity().norm() < SETTLED_M_S;
    if (there.test(link.latest())) {
      return true;
    }
    reposition(goal, yaw);
    double seconds = link.latest().position().distanceTo(goal) / SLOWEST_M_S;
    if (await(SLACK.plusSeconds(Math.round(seconds)), there)) {
      return true;
    }
    // A request for Hold would not end a move that is made in Hold.
    reposition(link.latest().position(), yaw);
    return false;
  }

  /** The command selects Hold too, so it leaves only behind a heartbeat that shows our own mode. */
  private void reposition(Vec3 goal, double yaw) {
    awaitHeartbeat();
    requireControl();
    Geodetic place = link.vehicle().projection().orElseThrow(Px4Link::lost).toGeodetic(goal);
    GotoLocationRequest request =
        GotoLocationRequest.newBuilder()
            .setLatitudeDeg(place.latitudeDeg())
            .setLongitudeDeg(place.longitudeDeg())
            .setAbsoluteAltitudeM((float) place.height())
            .setYawDeg(Ned.compassDegrees(yaw))
            .build();
    require("fly to the start", link.server().action().gotoLocation(request).getActionResult());
  }

  /** False if cancelled. */
  private boolean await(Duration patience, Predicate<Telemetry> done) {
    boolean ended =
        Threads.await(
            patience,
            () -> {
              requireControl();
              return cancelled.getAsBoolean() || done.test(link.latest());
            });
    if (!ended) {
      throw new CannotProceedException(
          "The vehicle did not reach its starting point in time, and is left to PX4. See the ground"
              + " station for the reason.");
    }
    return !cancelled.getAsBoolean();
  }

  private void awaitHeartbeat() {
    if (link.vehicle().status().nextHeartbeat().isEmpty()) {
      throw Px4Link.lost();
    }
  }

  private void requireControl() {
    ModeReport now = link.vehicle().status().heartbeat().orElseThrow(Px4Link::lost);
    if (!now.armed() || !(now.commanded(Mode.TAKEOFF) || now.commanded(Mode.HOLD))) {
      throw new CannotProceedException(
          "The pilot or PX4 %s during the take-off, so Standoff commands no more."
              .formatted(now.armed() ? "changed the mode or began a failsafe" : "disarmed"));
    }
  }

  private static void require(String what, ActionResult answer) {
    String refusal = Commands.refusal(answer);
    if (!refusal.isEmpty()) {
      throw new CannotProceedException(
          "PX4 refused to %s (%s). See the ground station for the reason."
              .formatted(what, refusal));
    }
  }
}
