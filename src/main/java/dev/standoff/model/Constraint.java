package dev.standoff.model;

import dev.standoff.Released;

/** The constraints of the planning problem, most telling first. */
@Released
public enum Constraint {
  BATTERY("the battery falls below its reserve", "J", "battery.initial_j"),
  SPEED("the speed limit is broken", "m", "limits.speed_m_s"),
  ACCELERATION("the acceleration limit is broken", "m", "limits.acceleration_m_s2"),
  CLIMB("the limit on climb or descent is broken", "m", "limits.climb_m_s"),
  CLIMB_CHANGE("the climb changes too fast", "m", "limits.vertical_acceleration_m_s2"),
  RANGE(
      "the target is out of range", "m", "tracking.max_range_m, limits.speed_m_s or fence.floor_m"),
  FENCE("the monitor is outside its floor, ceiling or geofence", "m", "the fence settings"),
  SEPARATION("the target is too near", "m", "tracking.min_separation_m"),
  BEHIND("the monitor cannot stay south-west of the target", "m", "limits.speed_m_s"),
  HEADING("the two headings are too alike", "m", "disguise.heading_angle_deg");

  private final String breach;
  private final String unit;
  private final String remedy;

  Constraint(String breach, String unit, String remedy) {
    this.breach = breach;
    this.unit = unit;
    this.remedy = remedy;
  }

  /** What breaking it means, as a clause. */
  public String breach() {
    return breach;
  }

  /** The unit in which a breach is measured. */
  public String unit() {
    return unit;
  }

  /** The settings that bear on it. */
  public String remedy() {
    return remedy;
  }
}
