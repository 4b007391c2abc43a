package dev.standoff.model;

import dev.standoff.Released;
import dev.standoff.geo.Vec3;
import dev.standoff.input.Setting;

/** The wind that is assumed while the autopilot has no estimate of its own. */
@Released
public record Wind(
    @Setting(
            key = "speed_m_s",
            doc = "Wind at flying height, used while PX4 estimates none.",
            max = 30)
        double speed,
    @Setting(key = "from_deg", doc = "Where it comes from, clockwise from north.", max = 360)
        double fromDeg) {
  public static final Wind CALM = new Wind(0, 270);

  /** The air's velocity over the ground. */
  public Vec3 velocity() {
    return speed == 0 ? Vec3.ZERO : Vec3.polar(-speed, Math.toRadians(90 - fromDeg));
  }
}
