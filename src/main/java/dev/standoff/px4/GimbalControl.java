package dev.standoff.px4;

import static dev.standoff.px4.GimbalState.MAV_CMD_DO_GIMBAL_MANAGER_CONFIGURE;
import static dev.standoff.px4.GimbalState.PITCH_LOCK;
import static dev.standoff.px4.GimbalState.ROLL_LOCK;
import static dev.standoff.px4.GimbalState.YAW_IN_EARTH_FRAME;
import static dev.standoff.px4.GimbalState.YAW_LOCK;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.standoff.control.Daemons;
import dev.standoff.geo.Attitude;
import dev.standoff.px4.GimbalState.Answer;
import dev.standoff.px4.GimbalState.Device;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import java.time.Duration;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The one thread that points the gimbal, through PX4's gimbal manager. It sends the protocol's own
 * messages: the server's gimbal service does nothing until it has found a device, and does not say
 * who is in control. Nothing that goes wrong here touches the session, and so the setpoints.
 */
final class GimbalControl implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(GimbalControl.class);

  // Parameters of MAV_CMD_DO_GIMBAL_MANAGER_CONFIGURE.
  private static final int UNCHANGED = -1;
  private static final int RELEASE_IF_OURS = -3;

  private static final int GIMBAL_MANAGER_STATUS = 281;
  private static final int MANAGER_HZ = 5;
  private static final int GIMBAL_DEVICE_ATTITUDE_STATUS = 285;
  private static final int DEVICE_HZ = 20;

  private static final int ATTEMPTS = 3;
  private static final Duration ANSWER = Duration.ofMillis(400);
  private static final Duration RETRY = Duration.ofSeconds(2);
  private static final Duration IDLE = Duration.ofMillis(100);

  /** For this long after a change of control, the manager's status may be from before it. */
  private static final Duration STATUS_LAG = Duration.ofSeconds(1);

  private static final Duration LONGEST_SILENCE = Duration.ofSeconds(2);

  /** What is reported, once each: to the user, and in brief to the ground station. */
  private enum Trouble {
    OLD_SERVER("needs a newer server", "needs mavsdk_server 3.8 or later"),
    NO_MANAGER(
        "manager is silent", "has no manager that answers. Set MNT_MODE_IN to 4, and reboot"),
    REFUSED("control refused", "is not ours to point: PX4 refused control"),
    SILENT("is silent", "reports no attitude, so nothing in the picture can be placed"),
    FAULT("has a fault", "reports a fault"),
    UNSENT("commands fail", "misses commands, which mavsdk_server did not take");

    private final String brief;
    private final String text;

    Trouble(String brief, String text) {
      this.brief = brief;
      this.text = text;
    }
  }

  /** Control, as it was granted to our address in one session. */
  private record Grant(Mavsdk server, Address to, long at) {}

  private final Connection connection;
  private final Identity identity;
  private final VehicleState vehicle;
  private final GimbalState gimbal;
  private final Consumer<String> notes;
  private final Consumer<String> statusText;
  private final Thread pointer = Daemons.named("px4-gimbal").newThread(this::run);
  private volatile @Nullable Heard<Attitude> wanted;
  private volatile boolean closed;

  // The rest is the thread's own.
  private final Set<Trouble> reported = EnumSet.noneOf(Trouble.class);
  private @Nullable Heard<Attitude> sent;
  private @Nullable Grant grant;
  private @Nullable Address hurried;
  private boolean displaced;
  private long refusedAt = System.nanoTime() - RETRY.toNanos();
  private long heardAt;

  GimbalControl(
      Connection connection,
      Identity identity,
      VehicleState vehicle,
      Consumer<String> notes,
      Consumer<String> statusText) {
    this.connection = connection;
    this.identity = identity;
    this.vehicle = vehicle;
    gimbal = vehicle.gimbal();
    this.notes = notes;
    this.statusText = statusText;
  }

  void start() {
    pointer.start();
  }

  /** Replaces the aim; null gives control back. One that is not finite changes nothing. */
  void aim(@Nullable Attitude camera) {
    if (camera == null || camera.isFinite()) {
      wanted = camera == null ? null : Heard.now(camera);
      LockSupport.unpark(pointer);
    }
  }

  private void run() {
    while (!closed) {
      connection.session().ifPresent(server -> serve(server, wanted));
      LockSupport.parkNanos(IDLE.toNanos());
    }
    connection.session().ifPresent(server -> serve(server, null));
  }

  private void serve(Mavsdk server, @Nullable Heard<Attitude> aim) {
    try {
      if (aim == null) {
        release(server);
      } else if (!server.passesMessages()) {
        report(Trouble.OLD_SERVER, "");
      } else if (inControl(server)) {
        point(server);
        watchDevice(server);
      }
    } catch (StatusRuntimeException e) {
      LOG.debug("A gimbal command failed", e);
      if (e.getStatus().getCode() != Status.Code.UNAVAILABLE && server.fault().isEmpty()) {
        report(Trouble.UNSENT, " (" + e.getStatus().getCode() + ")");
      }
    }
  }

  /** Takes control at first from whoever has it, and later only when nobody else has. */
  private boolean inControl(Mavsdk server) {
    Grant held = grant;
    if (held == null) {
      return take(server);
    }
    long settled = held.at() + STATUS_LAG.toNanos();
    boolean reconnected = !held.server().equals(server);
    if (reconnected && !displaced) {
      // Someone may have taken over during the break.
      server.askForStream(manager(), GIMBAL_MANAGER_STATUS, MANAGER_HZ);
      Threads.await(STATUS_LAG, () -> gimbal.controllerSince(settled).isPresent());
    }
    Address holder = gimbal.controllerSince(settled).orElse(null);
    boolean vacant = Address.NOBODY.equals(holder);
    if (holder != null) {
      noteHolder(holder, !vacant && !holder.equals(held.to()));
    }
    return !displaced && (!(vacant || reconnected) || take(server));
  }

  private void noteHolder(Address holder, boolean another) {
    if (another && !displaced) {
      notes.accept(
          "The gimbal was taken over by " + holder + ". Standoff points it again once it is free.");
      statusText.accept("Standoff: gimbal taken over");
    } else if (displaced && !another) {
      notes.accept("The gimbal is free again.");
    }
    displaced = another;
  }

  /**
   * The request must name our address: PX4 takes the protocol's value for "the sender" to mean
   * itself. A server does not tell its address, but PX4's answer to a request for no change does.
   */
  private boolean take(Mavsdk server) {
    if (!Threads.isOver(RETRY, refusedAt)) {
      return false;
    }
    Optional<Answer> answer =
        configure(server, UNCHANGED, UNCHANGED)
            .flatMap(first -> configure(server, first.to().system(), first.to().component()));
    if (answer.isEmpty() || !answer.get().accepted()) {
      refusedAt = System.nanoTime();
      if (server.fault().isEmpty()) {
        report(answer.isEmpty() ? Trouble.NO_MANAGER : Trouble.REFUSED, "");
      }
      return false;
    }
    heardAt = System.nanoTime();
    grant = new Grant(server, answer.get().to(), heardAt);
    hurried = null;
    server.askForStream(manager(), GIMBAL_MANAGER_STATUS, MANAGER_HZ);
    return true;
  }

  /** Sets who has primary control, and leaves secondary control alone. */
  private Optional<Answer> configure(Mavsdk server, int system, int component) {
    long start = System.nanoTime();
    for (int i = 0; i < ATTEMPTS && gimbal.answerSince(start).isEmpty(); i++) {
      server.command(
          manager(), MAV_CMD_DO_GIMBAL_MANAGER_CONFIGURE, system, component, UNCHANGED, UNCHANGED);
      Threads.await(ANSWER, () -> gimbal.answerSince(start).isPresent());
    }
    return gimbal.answerSince(start);
  }

  /** PX4 releases the system and the component apart, and another holder may share our system. */
  private void release(Mavsdk server) {
    if (grant != null && !displaced) {
      configure(server, RELEASE_IF_OURS, RELEASE_IF_OURS);
    }
    grant = null;
    displaced = false;
  }

  /** Sends the newest aim, once. PX4 repeats it to the gimbal. */
  private void point(Mavsdk server) {
    Heard<Attitude> aim = wanted;
    if (aim == null || aim.equals(sent)) {
      return;
    }
    sent = aim;
    ObjectNode fields =
        manager()
            .asTarget()
            .put("flags", ROLL_LOCK | PITCH_LOCK | YAW_LOCK | YAW_IN_EARTH_FRAME)
            .putNull("angular_velocity_x")
            .putNull("angular_velocity_y")
            .putNull("angular_velocity_z");
    Arrays.stream(Ned.quaternion(aim.value())).forEach(fields.putArray("q")::add);
    vehicle.now().ifPresent(now -> gimbal.aimed(now, aim.value()));
    server.sendMessage("GIMBAL_MANAGER_SET_ATTITUDE", fields);
  }

  private void watchDevice(Mavsdk server) {
    Device device = gimbal.device().orElse(null);
    if (device == null) {
      if (Threads.isOver(LONGEST_SILENCE, heardAt)) {
        report(Trouble.SILENT, "");
      }
      return;
    }
    heardAt = System.nanoTime();
    if (!device.faults().isEmpty()) {
      report(Trouble.FAULT, " (" + device.faults() + ")");
    }
    if (!device.address().equals(hurried)) {
      hurried = device.address();
      server.askForStream(device.address(), GIMBAL_DEVICE_ATTITUDE_STATUS, DEVICE_HZ);
    }
  }

  private Address manager() {
    return Address.autopilotOf(identity.system());
  }

  private void report(Trouble trouble, String detail) {
    if (reported.add(trouble)) {
      notes.accept("The gimbal " + trouble.text + detail + ". The flight goes on.");
      statusText.accept("Standoff: gimbal " + trouble.brief);
    }
  }

  /** Gives control back, and waits a moment for PX4 to know it. */
  @Override
  public void close() {
    closed = true;
    LockSupport.unpark(pointer);
    Threads.join(pointer, ANSWER.multipliedBy(ATTEMPTS + 1));
  }
}
