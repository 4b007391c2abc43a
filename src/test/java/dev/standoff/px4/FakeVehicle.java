package dev.standoff.px4;

import dev.standoff.geo.Vec3;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * As much of PX4 as the link can tell: modes, parameters, the offboard-loss failsafe, and a point
 * mass that goes where it is told. Vectors are north, east, down.
 */
public final class FakeVehicle {
  public static final int TAKEOFF = 2;
  public static final int HOLD = 3;
  public static final int RETURN = 5;
  public static final int OFFBOARD = 7;
  public static final int POSITION = 11;

  /** The estimator's origin is not the take-off point. */
  public static final Vec3 GROUND = new Vec3(3, -2, 1);

  static final double LATITUDE = 47.4;
  static final double LONGITUDE = 8.5;
  static final float ALTITUDE = 488;
  private static final double METRES_A_DEGREE = Math.toRadians(6_371_000);
  private static final double OFFBOARD_LOSS_S = 1;
  private static final double CRUISE_M_S = 40;

  private static final String SOUND =
      """
      MAV_SYS_ID=1 SYS_HAS_MAG=1 EKF2_DRAG_CTRL=0 EKF2_BCOEF_X=100.0
      MPC_XY_VEL_MAX=12.0 MPC_Z_VEL_MAX_UP=3.0 MPC_Z_VEL_MAX_DN=1.5 MC_YAWRATE_MAX=200.0
      MPC_TILTMAX_AIR=45.0 MPC_THR_HOVER=0.5 MPC_THR_MAX=1.0 MPC_THR_MIN=0.12 MPC_ACC_HOR_MAX=5.0
      COM_OBL_RC_ACT=5 COM_OF_LOSS_T=1.0 COM_RC_IN_MODE=3 COM_RC_OVERRIDE=3 NAV_RCL_ACT=2
      COM_RCL_EXCEPT=0 NAV_DLL_ACT=0 COM_LOW_BAT_ACT=3
      GF_ACTION=2 GF_PREDICT=0 GF_MAX_HOR_DIST=0.0 GF_MAX_VER_DIST=0.0 MNT_MODE_IN=4 MNT_MODE_OUT=2
      """;

  public final Map<String, Number> parameters = new ConcurrentHashMap<>();
  public volatile int mode = HOLD;

  /** Whether it holds because its setpoints stopped, and so returns to offboard if they resume. */
  public volatile boolean failsafe;

  public volatile boolean armed;
  public volatile boolean compass = true;
  public volatile boolean armable = true;
  public volatile boolean gps = true;
  public volatile float batteryPercent = 87;
  public volatile int minorVersion = 14;
  public volatile double time = 100;
  public volatile Vec3 position = GROUND;
  public volatile Vec3 velocity = Vec3.ZERO;
  public volatile double headingDeg;
  volatile double pitchDeg;
  volatile double rollDeg;
  volatile Vec3 home = GROUND;

  /** Where the origin is said to be, from where it was at first. */
  volatile Vec3 origin = Vec3.ZERO;

  /** Where Takeoff and Hold are going; null at rest. */
  private Vec3 goal;

  private Vec3 setPosition;
  private Vec3 setVelocity;
  private double lastSetpoint = Double.NEGATIVE_INFINITY;

  FakeVehicle() {
    set(SOUND);
  }

  /** Takes words such as NAME=1 and NAME=1.0, of which the second is a float; NAME= removes one. */
  public void set(String assignments) {
    for (String word : assignments.strip().split("\\s+")) {
      String[] parts = word.split("=");
      if (parts.length == 1) {
        parameters.remove(parts[0]);
      } else {
        boolean real = parts[1].contains(".");
        parameters.put(
            parts[0], real ? Float.valueOf(parts[1]) : (Number) Integer.valueOf(parts[1]));
      }
    }
  }

  void resetParameters() {
    parameters.keySet().removeIf(name -> !SOUND.contains(name));
    set(SOUND);
  }

  /** The pilot's choice of a mode, which ends the failsafe. Offboard needs setpoints in flight. */
  public synchronized void select(int wanted) {
    if (wanted != OFFBOARD || hasSetpoints() || !armed) {
      mode = wanted;
      failsafe = false;
    }
  }

  /** The fields of a HEARTBEAT. */
  synchronized String heartbeat() {
    int custom =
        switch (mode) {
          case OFFBOARD -> 6 << 16;
          case POSITION -> 3 << 16;
          default -> 4 << 16 | mode << 24;
        };
    return "{'custom_mode':%d,'base_mode':%d,'system_status':%d}"
        .formatted(custom, armed ? 157 : 29, failsafe ? 5 : armed ? 4 : 3);
  }

  /** Hovering in Hold, this high above the take-off point. */
  public synchronized void hoverAt(double height) {
    position = GROUND.withZ(GROUND.z() - height);
    armed = true;
  }

  synchronized void reboot() {
    time = 1;
  }

  boolean airborne() {
    return armed && position.z() < GROUND.z() - 0.5;
  }

  synchronized void takeOff() {
    mode = TAKEOFF;
    goal = position.withZ(GROUND.z() - 2.5);
  }

  synchronized void reposition(double latitude, double longitude, double altitude) {
    mode = HOLD;
    goal =
        new Vec3(
            (latitude - LATITUDE) * METRES_A_DEGREE,
            (longitude - LONGITUDE) * METRES_A_DEGREE * Math.cos(Math.toRadians(LATITUDE)),
            ALTITUDE - altitude);
  }

  /** The quaternion w, x, y, z of a turn about down, then right, then forward. */
  static double[] quaternion(double headingDeg, double pitchDeg, double rollDeg) {
    double[] q = {1, 0, 0, 0};
    double[] degrees = {0, rollDeg, pitchDeg, headingDeg};
    for (int axis = 3; axis > 0; axis--) {
      double cos = Math.cos(Math.toRadians(degrees[axis]) / 2);
      double sin = Math.sin(Math.toRadians(degrees[axis]) / 2);
      int next = axis % 3 + 1;
      int last = next % 3 + 1;
      double[] turned = new double[4];
      turned[0] = q[0] * cos - q[axis] * sin;
      turned[axis] = q[axis] * cos + q[0] * sin;
      turned[next] = q[next] * cos + q[last] * sin;
      turned[last] = q[last] * cos - q[next] * sin;
      q = turned;
    }
    return q;
  }

  /** A Position message for a place in the local frame. */
  static byte[] global(Vec3 local) {
    return Proto.of(
        LATITUDE + local.x() / METRES_A_DEGREE,
        LONGITUDE + local.y() / METRES_A_DEGREE / Math.cos(Math.toRadians(LATITUDE)),
        (float) (ALTITUDE - local.z()));
  }

  synchronized void follow(Vec3 newPosition, Vec3 newVelocity) {
    setPosition = newPosition;
    setVelocity = newVelocity;
    lastSetpoint = time;
    if (failsafe && mode == HOLD) {
      select(OFFBOARD);
    }
  }

  synchronized boolean hasSetpoints() {
    return time - lastSetpoint < OFFBOARD_LOSS_S;
  }

  synchronized void advance(double step) {
    time += step;
    if (mode == OFFBOARD && armed && !hasSetpoints()) {
      mode = HOLD;
      failsafe = true;
    }
    if (mode == OFFBOARD && armed) {
      goal = null;
      velocity = setVelocity.plus(setPosition.minus(position));
    } else if (goal != null && (mode == HOLD || mode == TAKEOFF)) {
      double distance = position.distanceTo(goal);
      velocity = goal.minus(position).times(Math.min(1 / step, CRUISE_M_S / distance));
      mode = distance < 0.1 ? HOLD : mode;
    } else {
      velocity = Vec3.ZERO;
    }
    position = position.plusScaled(velocity, step);
  }
}
