package dev.standoff.px4;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;

/** PX4's gimbal manager and a gimbal behind it, as a {@link FakeServer} shows them. */
public final class FakeGimbal {
  public static final List<Integer> NOBODY = List.of(0, 0);

  /** The server's own system and component, unless it is told otherwise. */
  public static final List<Integer> SERVER = List.of(245, 190);

  /** The GIMBAL_MANAGER_SET_ATTITUDE that were obeyed. */
  public final List<JsonNode> aims = new CopyOnWriteArrayList<>();

  public volatile List<Integer> controller = NOBODY;

  /** Each message id whose rate was set, after the component that was asked. */
  final Set<List<Integer>> hurried = ConcurrentHashMap.newKeySet();

  volatile boolean managerRuns = true;
  volatile boolean refuses;
  volatile boolean deviceReports = true;
  volatile int errors;
  volatile double headingDeg;
  volatile double pitchDeg;

  private final FakeServer server;

  FakeGimbal(FakeServer server) {
    this.server = server;
  }

  /** Takes the server's MavlinkMessage. */
  void receive(Proto message) {
    JsonNode fields;
    try {
      fields = new ObjectMapper().readTree(message.text(6));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    int command = fields.path("command").asInt();
    int first = fields.path("param1").asInt();
    if (command == 511) {
      hurried.add(List.of(fields.path("target_component").asInt(), first));
    } else if (command == 1001 && managerRuns) {
      if (!refuses) {
        controller = List.of(configured(0, first), configured(1, fields.path("param2").asInt()));
      }
      server.relay(
          "COMMAND_ACK",
          1,
          "{'command':1001,'result':%d,'target_system':245,'target_component':190}"
              .formatted(refuses ? 2 : 0));
    } else if (message.text(1).equals("GIMBAL_MANAGER_SET_ATTITUDE") && controller.equals(SERVER)) {
      aims.add(fields);
    }
  }

  /** As in PX4, each half of the address on its own, and -2 names the autopilot. */
  private int configured(int half, int parameter) {
    int now = controller.get(half);
    return switch (parameter) {
      case -1 -> now;
      case -2 -> 1;
      case -3 -> now == SERVER.get(half) ? 0 : now;
      default -> parameter;
    };
  }

  /** The manager gives its status only when the device has. */
  void report() {
    if (deviceReports) {
      server.relay(
          "GIMBAL_DEVICE_ATTITUDE_STATUS",
          154,
          "{'flags':92,'q':%s,'failure_flags':%d}"
              .formatted(Arrays.toString(FakeVehicle.quaternion(headingDeg, pitchDeg, 0)), errors));
    }
    if (deviceReports && managerRuns) {
      server.relay(
          "GIMBAL_MANAGER_STATUS",
          1,
          "{'primary_control_sysid':%d,'primary_control_compid':%d}"
              .formatted(controller.toArray()));
    }
  }
}
