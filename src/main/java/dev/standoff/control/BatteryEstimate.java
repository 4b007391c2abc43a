package dev.standoff.control;

import dev.standoff.geo.Vec3;
import dev.standoff.model.Airframe;
import dev.standoff.model.Mission;
import dev.standoff.model.Sunlight;

/** The energy in the battery, and whether it still covers the reserve and the way home. */
final class BatteryEstimate {
  // PX4's return with its default parameters: climb to RTL_RETURN_ALT, cruise home, land.
  private static final double RETURN_ALTITUDE_M = 60;
  private static final double RETURN_SPEED = 5;
  private static final double RETURN_CLIMB = 3;
  private static final double RETURN_DESCENT = 1;

  /** Allows for a headwind and for error in the power model. */
  private static final double RETURN_MARGIN = 1.5;

  /** A reading sags under load, so it must stay low for this long. */
  private static final double LOW_FOR_S = 1;

  private final Mission mission;
  private final Sunlight sunlight;
  private double energy;
  private double lowFor;

  BatteryEstimate(Mission mission) {
    this.mission = mission;
    sunlight = mission.panel().sunlight();
    energy = mission.battery().initial();
  }

  /** Joules. */
  double energy() {
    return energy;
  }

  boolean low() {
    return lowFor >= LOW_FOR_S;
  }

  /** Takes the autopilot's reading or, where it has none, counts down by the power model. */
  void update(double step, Telemetry vehicle, Vec3 position) {
    if (vehicle.battery() >= 0 && vehicle.battery() <= 1) {
      energy = vehicle.battery() * mission.battery().capacity();
    } else if (vehicle.armed()) {
      double power =
          mission.airframe().power(vehicle.velocity(), Vec3.ZERO) - sunlight.power(position.z());
      energy = mission.battery().after(energy, power * step);
    }
    lowFor = energy <= mission.battery().reserve() + wayHome(position) ? lowFor + step : 0;
  }

  private double wayHome(Vec3 position) {
    Airframe airframe = mission.airframe();
    double top = Math.max(position.z(), RETURN_ALTITUDE_M);
    double climb = airframe.power(0, RETURN_CLIMB, 0) * (top - position.z()) / RETURN_CLIMB;
    double cruise =
        airframe.levelFlightPower(RETURN_SPEED) * position.horizontalNorm() / RETURN_SPEED;
    double descent = airframe.levelFlightPower(0) * top / RETURN_DESCENT;
    return RETURN_MARGIN * (climb + cruise + descent);
  }
}
