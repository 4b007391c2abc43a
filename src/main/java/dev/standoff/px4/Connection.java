package dev.standoff.px4;

import dev.standoff.control.Daemons;
import dev.standoff.input.CannotProceedException;
import io.grpc.StatusRuntimeException;
import io.mavsdk.core.CoreProto.SubscribeConnectionStateRequest;
import io.mavsdk.core.CoreServiceGrpc;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps a working session with PX4, on a thread of its own. Whatever goes wrong, the cure is the
 * same: drop the session and, if the server is ours, the server too, and start again. That also
 * reopens a serial port and restores the telemetry rate after PX4 reboots.
 */
final class Connection implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Connection.class);
  private static final double ODOMETRY_HZ = 50;
  private static final Duration LONGEST_SILENCE = Duration.ofSeconds(5);
  private static final Duration LONGEST_DEAFNESS = Duration.ofSeconds(15);
  private static final Duration ORIGIN_PERIOD = Duration.ofSeconds(1);
  private static final Duration KNOCK_PERIOD = Duration.ofMillis(200);
  private static final Duration FOR_EVER = Duration.ofDays(10_000);

  private final Endpoint endpoint;
  private final VehicleState vehicle;
  private final Consumer<byte[]> traffic;
  private final Consumer<String> notes;
  private final Thread keeper = Daemons.named("px4-connection").newThread(this::keep);
  private volatile @Nullable Mavsdk session;
  private volatile @Nullable ServerProcess process;
  private volatile @Nullable String startFailure;
  private volatile boolean everUp;

  /** Ground stations show only the status text that bears their vehicle's system id. */
  private int system = 1;

  Connection(
      Endpoint endpoint, VehicleState vehicle, Consumer<byte[]> traffic, Consumer<String> notes) {
    this.traffic = traffic;
    this.endpoint = endpoint;
    this.vehicle = vehicle;
    this.notes = notes;
  }

  /** Starts the first session, and waits for its telemetry. */
  void open(Duration patience) {
    keeper.start();
    Threads.await(patience, () -> everUp || startFailure != null);
    if (everUp) {
      return;
    }
    if (startFailure != null) {
      throw new CannotProceedException(startFailure);
    }
    String cause =
        session != null
            ? "The autopilot at %s sent no ODOMETRY within %d s. Standoff needs PX4 v1.14 or later,"
                + " MAVLink 2 and a running estimator"
            : endpoint instanceof Endpoint.Running
                ? "No mavsdk_server with an autopilot answered at %s within %d s. A server opens"
                    + " its port only once it hears PX4, so check both"
                : "No autopilot was heard on %s within %d s. Check that PX4 is running and sends"
                    + " MAVLink there";
    throw new CannotProceedException(
        cause.formatted(endpoint, patience.toSeconds()) + ", or raise link.connect_timeout_s.");
  }

  /** The session in use; empty while there is none. */
  Optional<Mavsdk> session() {
    return Optional.ofNullable(session).filter(server -> server.fault().isEmpty());
  }

  /** Drops a session that cannot be trusted. A server of ours ends with it, at once. */
  void drop(Mavsdk server, String reason) {
    server.abandon(reason);
    ServerProcess ours = process;
    if (ours != null && server.equals(session)) {
      ours.close();
    }
  }

  private void keep() {
    do {
      if (endpoint instanceof Endpoint.Supervised ours) {
        supervise(ours);
      } else if (endpoint instanceof Endpoint.Running theirs) {
        attend(theirs, FOR_EVER);
      }
    } while (startFailure == null && Threads.pause(KNOCK_PERIOD));
  }

  private void supervise(Endpoint.Supervised ours) {
    try (ServerProcess server = ServerProcess.start(ours, system)) {
      process = server;
      long started = System.nanoTime();
      boolean attended;
      do {
        attended = attend(server.address(), LONGEST_DEAFNESS);
      } while (!attended
          && server.failure().isEmpty()
          && !(everUp && Threads.isOver(LONGEST_DEAFNESS, started))
          && Threads.pause(KNOCK_PERIOD));
      if (!attended && !everUp) {
        server.failure().ifPresent(cause -> startFailure = cannotOpen(cause));
      }
    } catch (CannotProceedException e) {
      LOG.debug("The server did not start", e);
      startFailure = everUp ? null : e.getMessage();
    }
  }

  private String cannotOpen(String cause) {
    return ("Cannot open %s: %s. Check the address, that no other program holds it, and that the"
            + " server is version 3 and built for this computer.")
        .formatted(endpoint, cause);
  }

  /** Runs one session to its end; false if no server with an autopilot answered. */
  private boolean attend(Endpoint.Running address, Duration patience) {
    try (Mavsdk server = new Mavsdk(address)) {
      if (!hearsAutopilot(server, patience)) {
        return false;
      }
      try {
        if (prepare(server)) {
          watch(server);
        }
      } catch (StatusRuntimeException e) {
        LOG.debug("A call failed", e);
        server.abandon("mavsdk_server failed a call (" + e.getStatus().getCode() + ")");
      }
      if (everUp && session != null && !Thread.currentThread().isInterrupted()) {
        notes.accept("Link lost: " + cause(server) + ". Reconnecting.");
      }
      return true;
    } finally {
      session = null;
    }
  }

  private String cause(Mavsdk server) {
    String fault = server.fault().orElse("the session ended");
    ServerProcess ours = process;
    if (ours == null || !Threads.await(KNOCK_PERIOD, () -> ours.failure().isPresent())) {
      return fault;
    }
    return fault + "; " + ours.failure().orElseThrow();
  }

  /** Touches no plugin until the server has an autopilot, for that would abort it. */
  private static boolean hearsAutopilot(Mavsdk server, Duration patience) {
    AtomicBoolean connected = new AtomicBoolean();
    server.subscribe(
        CoreServiceGrpc.getSubscribeConnectionStateMethod(),
        SubscribeConnectionStateRequest.getDefaultInstance(),
        state -> connected.compareAndSet(false, state.getConnectionState().getIsConnected()));
    Threads.await(patience, () -> connected.get() || server.fault().isPresent());
    return connected.get();
  }

  /** False if our server must start again under the vehicle's own system id. */
  private boolean prepare(Mavsdk server) {
    int vehicleSystem = server.intParameter("MAV_SYS_ID").orElse(system);
    if (endpoint instanceof Endpoint.Supervised && vehicleSystem != system) {
      system = vehicleSystem;
      return false;
    }
    vehicle.listenTo(server);
    RelayedTraffic.listenTo(server, traffic);
    server.wakePlugins();
    server.askForOdometry(ODOMETRY_HZ);
    return true;
  }

  private void watch(Mavsdk server) {
    session = server;
    if (awaitTelemetry(server) && everUp) {
      notes.accept("Link restored.");
    }
    while (awaitTelemetry(server)) {
      server.origin().ifPresent(vehicle::setOrigin);
      everUp = true;
      Threads.await(ORIGIN_PERIOD, () -> server.fault().isPresent());
    }
  }

  /** False, and the session abandoned, if it has failed or PX4 stays silent. */
  private boolean awaitTelemetry(Mavsdk server) {
    boolean settled =
        Threads.await(
            everUp ? LONGEST_SILENCE : FOR_EVER,
            () -> server.fault().isPresent() || vehicle.latest(KNOCK_PERIOD).isPresent());
    if (!settled || Thread.currentThread().isInterrupted()) {
      server.abandon("PX4 has fallen silent");
    }
    return server.fault().isEmpty();
  }

  @Override
  public void close() {
    keeper.interrupt();
    Threads.join(keeper, Duration.ofSeconds(3));
    ServerProcess ours = process;
    if (ours != null) {
      ours.close();
    }
  }
}
