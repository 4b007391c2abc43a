package dev.standoff.px4;

import dev.standoff.control.Autopilot;
import dev.standoff.control.Daemons;
import dev.standoff.control.FlightMode;
import dev.standoff.control.Ownship;
import dev.standoff.control.Setpoint;
import dev.standoff.control.Telemetry;
import dev.standoff.geo.Attitude;
import dev.standoff.geo.Vec3;
import dev.standoff.input.CannotProceedException;
import io.reactivex.rxjava3.core.Flowable;
import io.reactivex.rxjava3.processors.FlowableProcessor;
import io.reactivex.rxjava3.processors.PublishProcessor;
import io.reactivex.rxjava3.schedulers.Schedulers;
import java.time.Duration;
import java.util.OptionalInt;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A PX4 vehicle, through {@code mavsdk_server}. It reconnects by itself until it is closed. */
public final class Px4Link implements Autopilot, AutoCloseable {
  private static final String LOST = "The link to PX4 was lost. Check it, and start again.";
  private static final Duration FRESH = Duration.ofSeconds(1);
  private static final Duration HOME_PATIENCE = Duration.ofSeconds(5);

  private final PublishProcessor<Telemetry> samples = PublishProcessor.create();
  private final FlowableProcessor<byte[]> frames = PublishProcessor.<byte[]>create().toSerialized();
  private final ExecutorService delivery =
      Executors.newSingleThreadExecutor(Daemons.named("px4-telemetry"));
  private final VehicleState vehicle = new VehicleState(samples::onNext);
  private final Endpoint endpoint;
  private final Identity identity;
  private final Connection connection;
  private final Commands commands;
  private final SetpointStream setpoints;
  private final GimbalControl gimbal;
  private final Geofence geofence = new Geofence(vehicle);

  private Px4Link(Endpoint endpoint, OptionalInt autopilot, Consumer<String> notes) {
    this.endpoint = endpoint;
    identity = new Identity(autopilot);
    connection = new Connection(endpoint, identity, vehicle, frames::onNext, notes);
    commands = new Commands(connection, vehicle, notes);
    setpoints = new SetpointStream(connection, commands::requestPending);
    gimbal = new GimbalControl(connection, identity, vehicle, notes, commands::announce);
  }

  /** Connects to the only autopilot on a link. */
  public static Px4Link open(Endpoint endpoint, LinkSettings settings, Consumer<String> notes) {
    return open(endpoint, OptionalInt.empty(), settings, notes);
  }

  /**
   * Connects, and returns once telemetry flows. It commands nothing.
   *
   * @param autopilot its MAVLink system id, if the user has chosen one
   * @param notes takes sentences for the user about the link, on any thread
   * @throws CannotProceedException if no autopilot answers in time
   */
  public static Px4Link open(
      Endpoint endpoint, OptionalInt autopilot, LinkSettings settings, Consumer<String> notes) {
    Px4Link link = new Px4Link(endpoint, autopilot, notes);
    try {
      link.connection.open(settings.patience());
    } catch (CannotProceedException e) {
      link.close();
      throw e;
    }
    link.setpoints.start();
    link.gimbal.start();
    return link;
  }

  /** The autopilot's MAVLink system id. */
  public int system() {
    return identity.system();
  }

  public Ownship ownship() {
    return vehicle;
  }

  /** The zones, as the last check found them. */
  public Geofence geofence() {
    return geofence;
  }

  /** Whether {@link Telemetry#failsafe} is known, as it is with a server from v3.8 on. */
  public boolean seesFailsafes() {
    return server().passesMessages();
  }

  /** False only if the vehicle is known to be disarmed. */
  public boolean mayBeArmed() {
    return vehicle.latest(FRESH).map(Telemetry::armed).orElse(true);
  }

  /**
   * Where the vehicle stands, or PX4's home if it is already armed, in the frame of {@link
   * Telemetry}. PX4's own origin is wherever its estimator started, and may be metres off the
   * ground.
   */
  public Vec3 takeOffPoint() {
    Telemetry now = latest();
    if (!now.armed()) {
      return now.position();
    }
    Threads.await(HOME_PATIENCE, () -> vehicle.home().isPresent());
    return vehicle
        .home()
        .orElseThrow(
            () ->
                new CannotProceedException(
                    "The vehicle is armed and reports no home position, so the fence has no"
                        + " centre. Land, and start Standoff before arming."));
  }

  /** Where the vehicle is, in the frame of {@link Telemetry}. */
  public Vec3 position() {
    return latest().position();
  }

  /**
   * A slow subscriber misses samples, and never holds up the server: that would block all of it.
   */
  @Override
  public Flowable<Telemetry> telemetry() {
    return samples.onBackpressureLatest().observeOn(Schedulers.from(delivery), false, 1);
  }

  /**
   * The ADS-B and Remote ID reports that the autopilot relays, and those of the vehicle's camera,
   * one MAVLink 2 frame at a time. It is hot, and silent with a server before v3.8. A subscriber
   * runs on the link's own thread and must never block; one that falls behind misses frames.
   */
  public Flowable<byte[]> traffic() {
    return frames.onBackpressureDrop();
  }

  @Override
  public void send(Setpoint setpoint) {
    setpoints.offer(setpoint);
  }

  @Override
  public void stopCommanding() {
    commands.withdrawOffboard();
    setpoints.end();
  }

  /** Offboard is asked for only out of Hold, and the others only out of offboard. */
  @Override
  public void request(FlightMode mode) {
    commands.request(mode);
  }

  @Override
  public void aim(@Nullable Attitude camera) {
    gimbal.aim(camera);
  }

  @Override
  public void announce(String text) {
    commands.announce(text);
  }

  /**
   * Lets a pending request leave, ends the setpoints, frees the gimbal, and ends the server if it
   * is ours.
   */
  @Override
  public void close() {
    stopCommanding();
    commands.close();
    setpoints.close();
    gimbal.close();
    connection.close();
    delivery.shutdown();
  }

  Endpoint endpoint() {
    return endpoint;
  }

  Finding identify() {
    return connection.identify();
  }

  VehicleState vehicle() {
    return vehicle;
  }

  /** For steps before the flight, which have no better answer to a lost link than to give up. */
  Mavsdk server() {
    return connection.session().orElseThrow(Px4Link::lost);
  }

  Telemetry latest() {
    Threads.await(FRESH, () -> vehicle.latest(FRESH).isPresent());
    return vehicle.latest(FRESH).orElseThrow(Px4Link::lost);
  }

  static CannotProceedException lost() {
    return new CannotProceedException(LOST);
  }

  static CannotProceedException lost(Throwable cause) {
    return new CannotProceedException(LOST, cause);
  }
}
