package dev.standoff.target;

import static dev.standoff.model.TargetLimits.STOCK;

import dev.standoff.Released;
import dev.standoff.input.Setting;
import dev.standoff.model.TargetLimits;

/** How live reports are taken, and what the target may do. */
@Released
public record TargetSettings(
    @Setting(key = "id", doc = "The target's id or serial number; empty for the first one heard.")
        String id,
    @Setting(
            key = "latency_s",
            doc = "How old the quickest reports are on arrival, where they do not show it.",
            max = 3)
        double latency,
    @Setting(
            key = "height_offset_m",
            doc = "Added to the target's geodetic heights, to cancel a known bias.",
            min = -500,
            max = 500)
        double heightOffset,
    @Setting(
            key = "max_speed_m_s",
            doc = "The target's greatest ground speed.",
            min = 0.5,
            max = 100)
        double maxSpeed,
    @Setting(
            key = "max_acceleration_m_s2",
            doc = "Its greatest horizontal acceleration.",
            min = 0.2,
            max = 50)
        double maxAcceleration,
    @Setting(
            key = "max_climb_m_s",
            doc = "Its greatest rate of climb or descent.",
            min = 0.1,
            max = 50)
        double maxClimb,
    @Setting(
            key = "manoeuvre_s",
            doc = "How long it may go on closing in a way that the monitor cannot match.",
            min = 1,
            max = 30)
        double manoeuvre) {

  /** The settings for a target that is a stock PX4. */
  public TargetSettings(String id, double latency, double heightOffset) {
    this(
        id,
        latency,
        heightOffset,
        STOCK.speed(),
        STOCK.acceleration(),
        STOCK.climb(),
        STOCK.manoeuvre());
  }

  public TargetLimits limits() {
    return new TargetLimits(maxSpeed, maxAcceleration, maxClimb, manoeuvre);
  }
}
