package dev.standoff.px4;

import dev.standoff.control.Daemons;
import dev.standoff.control.Setpoint;
import dev.standoff.geo.Motion;
import io.grpc.StatusRuntimeException;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The one thread that sends setpoints, newest only and in order, and that sees to it that the
 * server never goes on repeating one that is no longer meant.
 */
final class SetpointStream implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(SetpointStream.class);

  /** A controller that sends nothing for this long has hung, and PX4 must find out. */
  private static final Duration SHELF_LIFE = Duration.ofMillis(500);

  private static final Duration IDLE = Duration.ofMillis(50);

  private record Offer(Setpoint setpoint, long at) {}

  private record Sent(Offer offer, Mavsdk server) {}

  private final Connection connection;
  private final BooleanSupplier modeRequestPending;
  private final AtomicReference<@Nullable Offer> wanted = new AtomicReference<>();
  private final Thread sender = Daemons.named("px4-setpoints").newThread(this::run);
  private volatile boolean closed;

  /** What the server may be repeating. It survives a session, as someone else's server does. */
  private volatile @Nullable Sent repeating;

  SetpointStream(Connection connection, BooleanSupplier modeRequestPending) {
    this.connection = connection;
    this.modeRequestPending = modeRequestPending;
  }

  void start() {
    sender.start();
  }

  /**
   * The server passes NaN on, and PX4 reads it as "no position": such a setpoint ends the stream.
   */
  void offer(Setpoint setpoint) {
    boolean finite = setpoint.motion().isFinite() && Double.isFinite(setpoint.yaw());
    wanted.set(finite ? new Offer(setpoint, System.nanoTime()) : null);
    LockSupport.unpark(sender);
  }

  void end() {
    wanted.set(null);
    LockSupport.unpark(sender);
  }

  private void run() {
    while (!closed) {
      connection.session().ifPresent(this::serve);
      LockSupport.parkNanos(IDLE.toNanos());
    }
  }

  private void serve(Mavsdk server) {
    Offer offer = wanted.get();
    Sent last = repeating;
    if (offer != null && !Threads.isOver(SHELF_LIFE, offer.at())) {
      Sent next = new Sent(offer, server);
      if (!next.equals(last)) {
        repeating = next;
        send(server, offer.setpoint());
      }
    } else if (last != null) {
      windDown(server, last);
    }
  }

  private void windDown(Mavsdk server, Sent last) {
    // After a break PX4 may be in its failsafe, and one setpoint would bring it back to offboard.
    boolean unbroken = last.server().equals(server);
    if (unbroken) {
      // Whatever happens next, what the server is left repeating is at least a hover.
      Setpoint moving = last.offer().setpoint();
      send(server, new Setpoint(Motion.atRest(moving.motion().position()), moving.yaw()));
    }
    if (unbroken && modeRequestPending.getAsBoolean()) {
      // Silence now would set off the failsafe before our request for a mode has left.
      return;
    }
    try {
      server.fallSilent();
      repeating = null;
    } catch (StatusRuntimeException e) {
      LOG.debug("The stream did not end", e);
      repeating = unbroken ? last : null;
      connection.drop(server, "mavsdk_server did not end the setpoint stream");
    }
  }

  private void send(Mavsdk server, Setpoint setpoint) {
    try {
      server.send(setpoint);
    } catch (StatusRuntimeException e) {
      LOG.debug("A setpoint failed", e);
      connection.drop(server, "mavsdk_server took no setpoint (" + e.getStatus().getCode() + ")");
    }
  }

  /** Ends the stream, and waits for the server to know it. */
  @Override
  public void close() {
    end();
    Threads.await(
        SHELF_LIFE.multipliedBy(3), () -> repeating == null || connection.session().isEmpty());
    closed = true;
  }
}
