package dev.standoff.px4;

import dev.standoff.control.Daemons;
import dev.standoff.control.FlightMode;
import dev.standoff.px4.ModeReport.Mode;
import io.grpc.StatusRuntimeException;
import io.mavsdk.action.ActionProto.ActionResult;
import io.mavsdk.action.ActionProto.HoldRequest;
import io.mavsdk.action.ActionProto.ReturnToLaunchRequest;
import io.mavsdk.offboard.OffboardProto.OffboardResult;
import java.time.Duration;
import java.util.Locale;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Requests for a mode, and status text: the slow calls, which stay off the setpoints' thread. */
final class Commands implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Commands.class);
  private static final int ATTEMPTS = 3;
  private static final int TEXT_LENGTH = 50;
  private static final int TEXTS_WAITING = 8;

  private static final Duration NEXT_SETPOINT = Duration.ofMillis(150);

  private record Request(FlightMode mode, long at) {}

  private final Connection connection;
  private final VehicleState vehicle;
  private final Consumer<String> notes;
  private final AtomicReference<@Nullable Request> pending = new AtomicReference<>();
  private final ThreadPoolExecutor texts =
      new ThreadPoolExecutor(
          1,
          1,
          0,
          TimeUnit.SECONDS,
          new ArrayBlockingQueue<>(TEXTS_WAITING),
          Daemons.named("px4-status-text"),
          new ThreadPoolExecutor.DiscardOldestPolicy());

  Commands(Connection connection, VehicleState vehicle, Consumer<String> notes) {
    this.connection = connection;
    this.vehicle = vehicle;
    this.notes = notes;
  }

  /** Asks for a mode, in place of any request that has not left yet. */
  void request(FlightMode mode) {
    Request request = new Request(mode, System.nanoTime());
    pending.set(request);
    Threads.start("px4-mode-request", () -> deliver(request));
  }

  /** Offboard without setpoints would only set off the failsafe. */
  void withdrawOffboard() {
    Request request = pending.get();
    if (request != null && request.mode() == FlightMode.OFFBOARD) {
      pending.compareAndSet(request, null);
    }
  }

  boolean requestPending() {
    return pending.get() != null;
  }

  /**
   * The mode that the caller acted on is up to a second old. So a request leaves just behind the
   * next heartbeat, and only if that shows the vehicle to be ours: neither a pilot's choice nor a
   * failsafe is undone.
   */
  private void deliver(Request request) {
    FlightMode mode = request.mode();
    Mode ours = mode == FlightMode.OFFBOARD ? Mode.HOLD : Mode.OFFBOARD;
    try {
      String refusal = "";
      for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
        ModeReport heartbeat = vehicle.status().nextHeartbeat().orElse(ModeReport.UNKNOWN);
        if (heartbeat.mode() != ours || !request.equals(pending.get())) {
          return;
        }
        refusal =
            heartbeat.commanded(ours)
                ? connection.session().map(server -> ask(server, mode)).orElse("no link")
                : "a failsafe is active";
        if (refusal.isEmpty()) {
          return;
        }
      }
      notes.accept("PX4 did not take the request for %s (%s).".formatted(inWords(mode), refusal));
    } finally {
      pending.compareAndSet(request, null);
    }
  }

  /** Why the request failed; empty if it did not. */
  private static String ask(Mavsdk server, FlightMode mode) {
    try {
      return switch (mode) {
        case OFFBOARD -> {
          OffboardResult.Result result = startOffboard(server);
          yield result == OffboardResult.Result.RESULT_SUCCESS ? "" : inWords(result);
        }
        case HOLD ->
            refusal(server.action().hold(HoldRequest.getDefaultInstance()).getActionResult());
        case RETURN ->
            refusal(
                server
                    .action()
                    .returnToLaunch(ReturnToLaunchRequest.getDefaultInstance())
                    .getActionResult());
        case OTHER -> "";
      };
    } catch (StatusRuntimeException e) {
      LOG.debug("A request failed", e);
      return inWords(e.getStatus().getCode());
    }
  }

  /**
   * Servers before v3.17.2 forget their setpoint at each heartbeat that is not offboard, which is
   * just when we ask. The next setpoint is a tick away.
   */
  private static OffboardResult.Result startOffboard(Mavsdk server) {
    long start = System.nanoTime();
    OffboardResult.Result result;
    do {
      result = server.startOffboard();
    } while (result == OffboardResult.Result.RESULT_NO_SETPOINT_SET
        && !Threads.isOver(NEXT_SETPOINT, start)
        && Threads.pause(NEXT_SETPOINT.dividedBy(10)));
    return result;
  }

  /** Why an action failed; empty if it did not. */
  static String refusal(ActionResult answer) {
    ActionResult.Result result = answer.getResult();
    return result == ActionResult.Result.RESULT_SUCCESS ? "" : inWords(result);
  }

  private static String inWords(Enum<?> result) {
    return result.name().replace("RESULT_", "").replace('_', ' ').toLowerCase(Locale.ROOT);
  }

  void announce(String text) {
    String line = text.substring(0, Math.min(text.length(), TEXT_LENGTH));
    texts.execute(
        () -> {
          try {
            connection.session().ifPresent(server -> server.announce(line));
          } catch (StatusRuntimeException e) {
            LOG.debug("A status text was lost", e);
          }
        });
  }

  /** Lets what was asked for leave first. */
  @Override
  public void close() {
    texts.shutdown();
    Threads.await(Duration.ofSeconds(4), () -> !requestPending() && texts.isTerminated());
  }
}
