package dev.standoff.px4;

import dev.standoff.geo.Geodetic;
import io.dronefleet.mavlink.MavlinkConnection;
import io.dronefleet.mavlink.common.BatteryStatus;
import io.dronefleet.mavlink.common.CommandLong;
import io.dronefleet.mavlink.common.GlobalPositionInt;
import io.dronefleet.mavlink.common.LocalPositionNed;
import io.dronefleet.mavlink.common.ManualControl;
import io.dronefleet.mavlink.common.MavCmd;
import io.dronefleet.mavlink.common.Statustext;
import io.dronefleet.mavlink.minimal.Heartbeat;
import io.dronefleet.mavlink.minimal.MavAutopilot;
import io.dronefleet.mavlink.minimal.MavModeFlag;
import io.dronefleet.mavlink.minimal.MavState;
import io.dronefleet.mavlink.minimal.MavType;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** Another MAVLink client of a SITL vehicle, which owes nothing to MAVSDK or to the link. */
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

  /** Whether it sends heartbeats. Without them PX4 counts it as lost, though it still listens. */
  volatile boolean present = true;

  /** The joystick's pitch axis, from -1000 to 1000; null for no joystick. */
  volatile Integer stick;

  private final DatagramSocket socket = new DatagramSocket(0, InetAddress.getLoopbackAddress());
  private final int instance;
  private volatile long customMode;

  GroundStation(int instance) throws IOException {
    this.instance = instance;
    Threads.start("station-in", this::listen);
    Threads.start("station-out", this::beat);
  }

  boolean in(Mode mode) {
    return customMode >> 16 == (mode.sub << 8 | mode.main);
  }

  double speed() {
    return Math.hypot(motion.vx(), motion.vy());
  }

  void select(Mode mode) throws IOException {
    send(command(MavCmd.MAV_CMD_DO_SET_MODE).param1(1).param2(mode.main).param3(mode.sub).build());
  }

  void takeOff() throws IOException {
    select(Mode.TAKEOFF);
    arm();
  }

  void arm() throws IOException {
    send(command(MavCmd.MAV_CMD_COMPONENT_ARM_DISARM).param1(1).build());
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
    try {
      do {
        if (present) {
          send(own);
        }
        Integer pitch = stick;
        if (pitch != null) {
          send(ManualControl.builder().target(instance + 1).x(pitch).z(500).build());
        }
        send(command(MavCmd.MAV_CMD_REQUEST_MESSAGE).param1(0).build());
      } while (Threads.pause(Duration.ofMillis(50)));
    } catch (IOException e) {
      failUnlessClosed(e);
    }
  }

  private void send(Object message) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    MavlinkConnection.create(InputStream.nullInputStream(), bytes).send2(255, 190, message);
    socket.send(
        new DatagramPacket(
            bytes.toByteArray(),
            bytes.size(),
            InetAddress.getLoopbackAddress(),
            PX4_PORT + instance));
  }

  private void listen() {
    DatagramPacket packet = new DatagramPacket(new byte[2048], 2048);
    try {
      while (true) {
        socket.receive(packet);
        read(new ByteArrayInputStream(packet.getData(), 0, packet.getLength()));
      }
    } catch (IOException e) {
      failUnlessClosed(e);
    }
  }

  private void read(InputStream datagram) throws IOException {
    try {
      var message = MavlinkConnection.create(datagram, OutputStream.nullOutputStream()).next();
      if (message.getOriginSystemId() == instance + 1) {
        take(message.getPayload(), message.getOriginComponentId());
      }
    } catch (EOFException unknownMessage) {
      return;
    }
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
    }
  }

  private void failUnlessClosed(IOException cause) {
    if (!socket.isClosed()) {
      throw new UncheckedIOException(cause);
    }
  }

  @Override
  public void close() {
    socket.close();
  }
}
