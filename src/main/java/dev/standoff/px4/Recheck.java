package dev.standoff.px4;

import dev.standoff.control.Daemons;
import dev.standoff.input.CannotProceedException;
import dev.standoff.model.Mission;
import dev.standoff.px4.ModeReport.Mode;
import io.grpc.StatusRuntimeException;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Repeats the preflight check for as long as a flight lasts, and puts its verdict into the
 * telemetry: at once after a reboot, arming, or a changed parameter, geofence, origin or home, and
 * every few seconds outside offboard, since PX4's word of a change can be lost. In offboard only
 * the geofence is read that often, for PX4 v1.14 gives no word of a new one.
 */
public final class Recheck implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Recheck.class);
  private static final Duration PERIOD = Duration.ofSeconds(3);
  private static final Duration NO_LINK_RETRY = Duration.ofMillis(200);

  private final Px4Link link;
  private final Mission mission;
  private final Consumer<String> notes;
  private final Thread checker = Daemons.named("px4-recheck").newThread(this::run);
  private List<String> failing = List.of();

  private Recheck(Px4Link link, Mission mission, Consumer<String> notes) {
    this.link = link;
    this.mission = mission;
    this.notes = notes;
  }

  /** {@code notes} hears, on another thread, each new failure and the end of the last. */
  public static Recheck start(Px4Link link, Mission mission, Consumer<String> notes) {
    Recheck recheck = new Recheck(link, mission, notes);
    recheck.checker.start();
    return recheck;
  }

  private void run() {
    long checkedAt = System.nanoTime();
    while (awaitCause(checkedAt)) {
      try {
        if (checkIsDue()) {
          report(new Preflight(link).reinspect(mission));
        } else if (fenceHasChanged()) {
          link.vehicle().status().noteChange();
        }
        checkedAt = System.nanoTime();
      } catch (CannotProceedException | StatusRuntimeException e) {
        LOG.debug("The check must wait for the link", e);
        Threads.pause(NO_LINK_RETRY);
      }
    }
  }

  /** False once closed. */
  private boolean awaitCause(long checkedAt) {
    boolean due =
        Threads.await(
            Threads.FOR_EVER,
            () -> link.vehicle().awaitsCheck() || Threads.isOver(PERIOD, checkedAt));
    return due && !Thread.currentThread().isInterrupted();
  }

  /** Makes sure of PX4 first: the server aborts if its geofence plugin is first used without it. */
  private boolean fenceHasChanged() {
    link.latest();
    return link.geofence().hasChanged(link.server());
  }

  private boolean checkIsDue() {
    VehicleState vehicle = link.vehicle();
    return vehicle.awaitsCheck()
        || vehicle.status().heartbeat().orElse(ModeReport.UNKNOWN).mode() != Mode.OFFBOARD;
  }

  private void report(List<Finding> findings) {
    List<Finding> failures = findings.stream().filter(Finding::fails).toList();
    for (Finding failure : failures) {
      if (!failing.contains(failure.subject())) {
        notes.accept(failure.toString());
        link.announce("Standoff: check fails on " + failure.subject());
      }
    }
    if (failures.isEmpty() && !failing.isEmpty()) {
      notes.accept("The check passes again.");
    }
    failing = failures.stream().map(Finding::subject).toList();
  }

  @Override
  public void close() {
    checker.interrupt();
  }
}
