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

  public final Map<String, Number> parameters =
      new ConcurrentHashMap<>(
          Map.of(
              "MAV_SYS_ID",
              1,
              "MPC_XY_VEL_MAX",
              12f,
              "MPC_ACC_HOR_MAX",
              5f,
              "MPC_Z_VEL_MAX_UP",
              3f,
              "MPC_Z_VEL_MAX_DN",
              1.5f,
              "COM_OBL_RC_ACT",
              5,
              "COM_OF_LOSS_T",
              1f,
              "COM_RC_OVERRIDE",
              3,
              "COM_RCL_EXCEPT",
              0,
              "NAV_DLL_ACT",
              0));
  public volatile int mode = HOLD;
  public volatile boolean armed;
  public volatile boolean armable = true;
  public volatile boolean gps = true;
  public volatile float batteryPercent = 87;
  public volatile int minorVersion = 14;
  public volatile double time = 100;
  public volatile Vec3 position = GROUND;
  public volatile Vec3 velocity = Vec3.ZERO;
  public volatile double headingDeg;

  /** Where Takeoff and Hold are going; null at rest. */
  private Vec3 goal;

  private Vec3 setPosition;
  private Vec3 setVelocity;
  private double lastSetpoint = Double.NEGATIVE_INFINITY;

  /** Hovering in Hold, this high above the take-off point. */
  public synchronized void hoverAt(double height) {
    position = GROUND.withZ(GROUND.z() - height);
    armed = true;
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
  }

  synchronized boolean hasSetpoints() {
    return time - lastSetpoint < OFFBOARD_LOSS_S;
  }

  synchronized void advance(double step) {
    time += step;
    if (mode == OFFBOARD && !hasSetpoints()) {
      mode = HOLD;
    }
    if (mode == OFFBOARD) {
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
