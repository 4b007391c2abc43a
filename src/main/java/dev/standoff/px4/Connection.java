package dev.standoff.px4;

import dev.standoff.control.Daemons;
import dev.standoff.input.CannotProceedException;
import io.grpc.StatusRuntimeException;
import io.mavsdk.core.CoreProto.SubscribeConnectionStateRequest;
import io.mavsdk.core.CoreServiceGrpc;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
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
  private static final Duration LONGEST_SILENCE = Duration.ofSeconds(5);
  private static final Duration LONGEST_DEAFNESS = Duration.ofSeconds(15);
  private static final Duration ORIGIN_PERIOD = Duration.ofSeconds(1);
  private static final Duration KNOCK_PERIOD = Duration.ofMillis(200);

  /** Long enough for every autopilot on the link to have sent a heartbeat. */
  private static final Duration ROLL_CALL = Duration.ofMillis(1200);

  private final Endpoint endpoint;
  private final Identity identity;
  private final VehicleState vehicle;
  private final Consumer<byte[]> traffic;
  private final Consumer<String> notes;
  private final Thread keeper = Daemons.named("px4-connection").newThread(this::keep);
  private volatile @Nullable Mavsdk session;
  private volatile @Nullable ServerProcess process;
  private volatile @Nullable String startFailure;
  private volatile @Nullable String lastKill;
  private volatile boolean everUp;

  /** The connected systems of someone else's server, which does not say what they are. */
  private volatile int systemsListed;

  /** The system id under which our server speaks. */
  private int speakingAs;

  Connection(
      Endpoint endpoint,
      Identity identity,
      VehicleState vehicle,
      Consumer<byte[]> traffic,
      Consumer<String> notes) {
    this.traffic = traffic;
    this.endpoint = endpoint;
    this.identity = identity;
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
    if (identity.stranger().isPresent()) {
      throw new CannotProceedException(
          ("The autopilot that answers at %s is system %d, and not system %d. Correct --autopilot,"
                  + " or give that vehicle a link of its own.")
              .formatted(endpoint, identity.stranger().getAsInt(), identity.system()));
    }
    if (lastKill != null && session == null) {
      throw new CannotProceedException(
          "No link within %d s: %s. The address may be right; lighten this computer's load."
              .formatted(patience.toSeconds(), lastKill));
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

  /** Names the autopilot, and fails a link on which it may be mistaken for another. */
  Finding identify() {
    ServerProcess ours = process;
    return identity.finding((ours == null ? systemsListed : ours.autopilotsHeard()) > 1);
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
        attend(theirs, Threads.FOR_EVER);
      }
    } while (startFailure == null && Threads.pause(KNOCK_PERIOD));
  }

  private void supervise(Endpoint.Supervised ours) {
    // Ground stations show only the status text that bears their vehicle's system id.
    speakingAs = identity.system();
    try (ServerProcess server = ServerProcess.start(ours, speakingAs)) {
      process = server;
      long started = System.nanoTime();
      boolean attended;
      do {
        attended = attend(server.address(), LONGEST_DEAFNESS);
      } while (!attended
          && server.failure().isEmpty()
          && !(everUp && Threads.isOver(LONGEST_DEAFNESS, started))
          && Threads.pause(KNOCK_PERIOD));
      if (server.killed()) {
        lastKill = server.failure().orElse(null);
      } else if (!attended && !everUp) {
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
      AtomicInteger connected = new AtomicInteger();
      if (!hearsAutopilot(server, patience, connected)) {
        return false;
      }
      try {
        if (reachesOurVehicle(server)) {
          systemsListed = connected.get();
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
  private static boolean hearsAutopilot(Mavsdk server, Duration patience, AtomicInteger connected) {
    server.subscribe(
        CoreServiceGrpc.getSubscribeConnectionStateMethod(),
        SubscribeConnectionStateRequest.getDefaultInstance(),
        state -> connected.addAndGet(state.getConnectionState().getIsConnected() ? 1 : 0));
    Threads.await(patience, () -> connected.get() > 0 || server.fault().isPresent());
    return connected.get() > 0;
  }

  /** False if the server has another autopilot, or ours must start again under the right id. */
  private boolean reachesOurVehicle(Mavsdk server) {
    boolean supervised = endpoint instanceof Endpoint.Supervised;
    if (supervised) {
      // Each plugin binds to the first autopilot that is connected when it is first used. Were one
      // still to connect, we might read one vehicle and command another.
      Threads.pause(ROLL_CALL);
    }
    return identity.accepts(server.intParameter("MAV_SYS_ID"))
        && (!supervised || speakingAs == identity.system());
  }

  private void watch(Mavsdk server) {
    vehicle.listenTo(server);
    RelayedTraffic.listenTo(server, traffic);
    server.wakePlugins();
    StreamRates rates = new StreamRates(server, identity.system(), vehicle);
    rates.ask();
    session = server;
    if (awaitTelemetry(server, rates) && everUp) {
      notes.accept("Link restored.");
    }
    while (awaitTelemetry(server, rates)) {
      server.origin().ifPresent(vehicle::setOrigin);
      everUp = true;
      Threads.await(ORIGIN_PERIOD, () -> server.fault().isPresent() || rates.wanting());
    }
  }

  /** False, and the session abandoned, if it has failed or PX4 stays silent. */
  private boolean awaitTelemetry(Mavsdk server, StreamRates rates) {
    boolean settled =
        Threads.await(
            everUp ? LONGEST_SILENCE : Threads.FOR_EVER,
            () -> {
              if (server.fault().isEmpty() && rates.wanting()) {
                rates.ask();
              }
              return server.fault().isPresent() || vehicle.latest(KNOCK_PERIOD).isPresent();
            });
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
