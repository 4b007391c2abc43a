package dev.standoff.px4;

import static dev.standoff.px4.Finding.Level.FAIL;
import static dev.standoff.px4.Finding.Level.OK;
import static dev.standoff.px4.Finding.Level.WARN;
import static dev.standoff.px4.ParameterReader.ROUNDING;

import dev.standoff.model.Limits;
import java.util.List;

/**
 * Whether PX4's position controller will deliver the {@code limits}, on which the separation rests.
 * In offboard it bounds speed, tilt and thrust. MPC_ACC_HOR_MAX and its kin shape only PX4's own
 * trajectories, and play no part.
 */
record LimitCheck(ParameterReader read, Limits limits) {
  private static final double G = 9.80665;
  private static final String TILT = "MPC_TILTMAX_AIR";
  private static final String MOST_THRUST = "MPC_THR_MAX";
  private static final String LEAST_THRUST = "MPC_THR_MIN";
  private static final String WIND = "EKF2_DRAG_CTRL";
  private static final double DEFAULT_BALLISTIC_COEFFICIENT = 100;

  List<Finding> findings() {
    return List.of(
        limit("MPC_XY_VEL_MAX", "limits.speed_m_s", limits.speed()),
        limit("MPC_Z_VEL_MAX_UP", "limits.climb_m_s", limits.climb()),
        limit("MPC_Z_VEL_MAX_DN", "limits.descent_m_s", limits.descent()),
        limit("MC_YAWRATE_MAX", "limits.yaw_rate_deg_s", limits.yawRateDeg()),
        read.real(TILT, this::tilt),
        read.real("MPC_THR_HOVER", this::thrust),
        wind());
  }

  private Finding limit(String name, String key, double ours) {
    return read.real(
        name,
        theirs ->
            ours <= theirs + ROUNDING
                ? Finding.of(OK, name, "%.2f, and %s is %.2f", theirs, key, ours)
                : Finding.of(
                    FAIL,
                    name,
                    "%.2f, but %s is %.2f. Use --set %2$s=%1$.2f, or raise the parameter.",
                    roundedDown(theirs),
                    key,
                    ours));
  }

  /** A tilt θ gives g·tan θ in level flight, and (g − a)·tan θ while accelerating down at a. */
  private Finding tilt(double degrees) {
    double slope = StrictMath.tan(Math.toRadians(degrees));
    double level = G * slope;
    double sinking = Math.max(0, G - limits.verticalAcceleration()) * slope;
    double wanted = limits.acceleration();
    if (wanted <= sinking + ROUNDING) {
      return Finding.of(
          OK,
          TILT,
          "%.0f degrees give %.1f m/s^2, and limits.acceleration_m_s2 is %.1f",
          degrees,
          level,
          wanted);
    }
    return Finding.of(
        wanted <= level + ROUNDING ? WARN : FAIL,
        TILT,
        "%.0f degrees give %.1f m/s^2, and less against drag or on starting down, but"
            + " limits.acceleration_m_s2 is %.1f. Use --set limits.acceleration_m_s2=%.2f, or raise"
            + " the parameter.",
        degrees,
        level,
        wanted,
        roundedDown(sinking));
  }

  /** Thrust is in proportion to the specific force, and is {@code hover} at 1 g. */
  private Finding thrust(double hover) {
    double vertical = limits.verticalAcceleration();
    double most = hover * StrictMath.hypot(limits.acceleration(), G + vertical) / G;
    double least = hover * (G - vertical) / G;
    Finding top =
        read.real(
            MOST_THRUST,
            limit ->
                most <= limit + ROUNDING
                    ? Finding.of(OK, MOST_THRUST, "%.2f, and the limits need %.2f", limit, most)
                    : Finding.of(
                        FAIL,
                        MOST_THRUST,
                        "%.2f, but with MPC_THR_HOVER %.2f the limits need %.2f. Lower"
                            + " limits.acceleration_m_s2 and limits.vertical_acceleration_m_s2.",
                        limit,
                        hover,
                        most));
    return top.fails()
        ? top
        : read.real(
            LEAST_THRUST,
            limit ->
                least >= limit - ROUNDING
                    ? top
                    : Finding.of(
                        FAIL,
                        LEAST_THRUST,
                        "%.2f, but with MPC_THR_HOVER %.2f the limits need as little as %.2f."
                            + " Lower limits.vertical_acceleration_m_s2.",
                        limit,
                        hover,
                        least));
  }

  /** A build of PX4 may lack drag fusion, and then lacks its parameters too. */
  private Finding wind() {
    if (read.server().intParameter(WIND).orElse(0) == 0) {
      return Finding.of(OK, WIND, "0: PX4 does not estimate the wind");
    }
    return read.real(
        "EKF2_BCOEF_X",
        coefficient ->
            coefficient == DEFAULT_BALLISTIC_COEFFICIENT
                ? Finding.of(
                    WARN,
                    WIND,
                    "1 with the default drag, which can misread the wind by metres a second. Fit"
                        + " EKF2_BCOEF_X, EKF2_BCOEF_Y and EKF2_MCOEF, or set it to 0.")
                : Finding.of(OK, WIND, "1: PX4 estimates the wind"));
  }

  /** So that a value to copy into the settings passes. */
  private static double roundedDown(double value) {
    return Math.floor(100 * (value + ROUNDING)) / 100;
  }
}
