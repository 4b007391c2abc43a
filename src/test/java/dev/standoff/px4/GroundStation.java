package dev.standoff.px4;

import static org.assertj.core.api.Assertions.assertThat;

import dev.standoff.geo.Geodetic;
import io.dronefleet.mavlink.common.BatteryStatus;
import io.dronefleet.mavlink.common.CommandLong;
import io.dronefleet.mavlink.common.GimbalManagerStatus;
import io.dronefleet.mavlink.common.GlobalPositionInt;
import io.dronefleet.mavlink.common.HilStateQuaternion;
import io.dronefleet.mavlink.common.LocalPositionNed;
import io.dronefleet.mavlink.common.ManualControl;
import io.dronefleet.mavlink.common.MavCmd;
import io.dronefleet.mavlink.common.MavFrame;
import io.dronefleet.mavlink.common.MavMissionType;
import io.dronefleet.mavlink.common.MissionAck;
import io.dronefleet.mavlink.common.MissionCount;
import io.dronefleet.mavlink.common.MissionItemInt;
import io.dronefleet.mavlink.common.MissionRequest;
import io.dronefleet.mavlink.common.MissionRequestInt;
import io.dronefleet.mavlink.common.Statustext;
import io.dronefleet.mavlink.minimal.Heartbeat;
import io.dronefleet.mavlink.minimal.MavAutopilot;
import io.dronefleet.mavlink.minimal.MavModeFlag;
import io.dronefleet.mavlink.minimal.MavState;
import io.dronefleet.mavlink.minimal.MavType;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;

/** Another MAVLink client of a SITL vehicle, which owes nothing to MAVSDK or to the link. */
@SuppressWarnings("deprecation") // The library so marks MISSION_REQUEST and the gimbal messages.
final class GroundStation implements AutoCloseable {
  /** PX4's main mode and, above it, the sub-mode. */
  enum Mode {
    POSITION(3, 0),
    OFFBOARD(6, 0),
    TAKEOFF(4, 2),
    HOLD(4, 3),
    RETURN(4, 5),
    LAND(4, 6);

    private final int main;
    private final int sub;

    Mode(int main, int sub) {
      this.main = main;
      this.sub = sub;
    }
  }

  private static final int PX4_PORT = 18570;

  final List<String> statusTexts = new CopyOnWriteArrayList<>();
  volatile boolean armed;
  volatile int batteryPercent = -1;
  volatile LocalPositionNed motion;
  volatile Geodetic place;
  volatile Geodetic truePlace;

  /** The component in control of the gimbal; 0 for none. */
  volatile int gimbalController = -1;

  /** Whether it sends heartbeats. Without them PX4 counts it as lost, though it still listens. */
  volatile boolean present = true;

  /** The joystick's pitch axis, from -1000 to 1000; null for no joystick. */
  volatile Integer stick;

  private final MavlinkPeer peer;

  /** The items that PX4 asks for in an upload, and its last word. */
  private final Queue<Object> transfer = new ConcurrentLinkedQueue<>();

  private final int instance;
  private volatile long customMode;

  GroundStation(int instance) throws IOException {
    this.instance = instance;
    peer = new MavlinkPeer(0, PX4_PORT + instance, 255, 190);
    peer.listen(
        message -> {
          if (message.getOriginSystemId() == instance + 1) {
            take(message.getPayload(), message.getOriginComponentId());
          }
        });
    beat();
  }

  boolean in(Mode mode) {
    return customMode >> 16 == (mode.sub << 8 | mode.main);
  }

  double speed() {
    return Math.hypot(motion.vx(), motion.vy());
  }

  void select(Mode mode) throws IOException {
    peer.send(
        command(MavCmd.MAV_CMD_DO_SET_MODE).param1(1).param2(mode.main).param3(mode.sub).build());
  }

  void takeOff() throws IOException {
    select(Mode.TAKEOFF);
    arm();
  }

  void arm() throws IOException {
    peer.send(command(MavCmd.MAV_CMD_COMPONENT_ARM_DISARM).param1(1).build());
  }

  private CommandLong.Builder command(MavCmd command) {
    return CommandLong.builder().targetSystem(instance + 1).targetComponent(1).command(command);
  }

  /** Asks for PX4's heartbeat twenty times a second, so as to time its changes of mode. */
  private void beat() {
    Heartbeat own =
        Heartbeat.builder()
            .type(MavType.MAV_TYPE_GCS)
            .autopilot(MavAutopilot.MAV_AUTOPILOT_INVALID)
            .systemStatus(MavState.MAV_STATE_ACTIVE)
            .mavlinkVersion(3)
            .build();
    peer.every(
        Duration.ofMillis(50),
        () -> {
          if (present) {
            peer.send(own);
          }
          Integer pitch = stick;
          if (pitch != null) {
            peer.send(ManualControl.builder().target(instance + 1).x(pitch).z(500).build());
          }
          peer.send(command(MavCmd.MAV_CMD_REQUEST_MESSAGE).param1(0).build());
        });
  }

  /** Replaces the geofence with a polygon to stay inside. */
  void upload(List<Geodetic> corners) throws IOException {
    MavMissionType fence = MavMissionType.MAV_MISSION_TYPE_FENCE;
    transfer.clear();
    peer.send(
        MissionCount.builder()
            .targetSystem(instance + 1)
            .targetComponent(1)
            .missionType(fence)
            .count(corners.size())
            .build());
    while (true) {
      Eventually.eventually("PX4 goes on with the upload", () -> !transfer.isEmpty());
      Object step = transfer.remove();
      if (step instanceof MissionAck end) {
        assertThat(end.type().value()).as("MAV_MISSION_RESULT").isZero();
        return;
      }
      int wanted = (Integer) step;
      peer.send(
          MissionItemInt.builder()
              .targetSystem(instance + 1)
              .targetComponent(1)
              .missionType(fence)
              .seq(wanted)
              .frame(MavFrame.MAV_FRAME_GLOBAL)
              .command(MavCmd.MAV_CMD_NAV_FENCE_POLYGON_VERTEX_INCLUSION)
              .param1(corners.size())
              .x((int) Math.round(corners.get(wanted).latitudeDeg() * 1e7))
              .y((int) Math.round(corners.get(wanted).longitudeDeg() * 1e7))
              .build());
    }
  }

  /** Asks for the simulator's own state, which no estimator has touched. */
  void askForTruth() throws IOException {
    peer.send(command(MavCmd.MAV_CMD_SET_MESSAGE_INTERVAL).param1(115).param2(20_000).build());
  }

  void takeTheGimbal() throws IOException {
    peer.send(configureGimbal(255, 190));
  }

  void freeTheGimbal() throws IOException {
    peer.send(configureGimbal(0, 0));
  }

  private CommandLong configureGimbal(int system, int component) {
    return command(MavCmd.MAV_CMD_DO_GIMBAL_MANAGER_CONFIGURE)
        .param1(system)
        .param2(component)
        .param3(-1)
        .param4(-1)
        .build();
  }

  private void take(Object payload, int component) {
    if (payload instanceof Heartbeat heartbeat && component == 1) {
      customMode = heartbeat.customMode();
      armed = heartbeat.baseMode().flagsEnabled(MavModeFlag.MAV_MODE_FLAG_SAFETY_ARMED);
    } else if (payload instanceof LocalPositionNed position) {
      motion = position;
    } else if (payload instanceof GlobalPositionInt at) {
      place = new Geodetic(at.lat() / 1e7, at.lon() / 1e7, at.alt() / 1e3);
    } else if (payload instanceof BatteryStatus battery) {
      batteryPercent = battery.batteryRemaining();
    } else if (payload instanceof Statustext text) {
      statusTexts.add(text.text());
    } else if (payload instanceof HilStateQuaternion at) {
      truePlace = new Geodetic(at.lat() / 1e7, at.lon() / 1e7, at.alt() / 1e3);
    } else if (payload instanceof GimbalManagerStatus manager) {
      gimbalController = manager.primaryControlCompid();
    } else if (payload instanceof MissionRequestInt request) {
      transfer.add(request.seq());
    } else if (payload instanceof MissionRequest request) {
      transfer.add(request.seq());
    } else if (payload instanceof MissionAck end) {
      transfer.add(end);
    }
  }

  @Override
  public void close() {
    peer.close();
  }
}
