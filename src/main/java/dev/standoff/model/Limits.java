package dev.standoff.model;

import dev.standoff.Released;
import dev.standoff.input.Setting;

/** What the vehicle may be asked to do. Hard limits, in metres and seconds. */
@Released
public record Limits(
    @Setting(
            key = "speed_m_s",
            doc = "Horizontal speed; at most PX4's MPC_XY_VEL_MAX.",
            min = 0.5,
            max = 100)
        double speed,
    @Setting(
            key = "acceleration_m_s2",
            doc = "Horizontal acceleration; within what MPC_TILTMAX_AIR allows.",
            min = 0.2,
            max = Double.POSITIVE_INFINITY)
        double acceleration,
    @Setting(
            key = "climb_m_s",
            doc = "Rate of climb; at most MPC_Z_VEL_MAX_UP.",
            min = 0.1,
            max = 50)
        double climb,
    @Setting(
            key = "descent_m_s",
            doc = "Rate of descent; at most MPC_Z_VEL_MAX_DN.",
            min = 0.1,
            max = 50)
        double descent,
    @Setting(
            key = "vertical_acceleration_m_s2",
            doc = "Vertical acceleration, up or down.",
            min = 0.2,
            max = 1000)
        double verticalAcceleration,
    @Setting(key = "yaw_rate_deg_s", doc = "Rate of turn of the nose.", min = 1, max = 360)
        double yawRateDeg) {}
