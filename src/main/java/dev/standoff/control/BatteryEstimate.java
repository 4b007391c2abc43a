package dev.standoff.control;

import dev.standoff.geo.Vec3;
import dev.standoff.model.Mission;
import dev.standoff.model.Sunlight;

/** The energy in the battery, and whether it still covers the reserve and the way home. */
final class BatteryEstimate {
  /** A reading sags under load, so it must stay low for this long. */
  private static final double LOW_FOR_S = 1;

  private final Mission mission;
  private final Sunlight sunlight;
  private final WayHome wayHome;
  private double energy;
  private double lowFor;

  BatteryEstimate(Mission mission) {
    this.mission = mission;
    sunlight = mission.panel().sunlight();
    wayHome = new WayHome(mission);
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
  void update(double step, Telemetry vehicle, Vec3 position, Vec3 wind) {
    if (vehicle.battery() >= 0 && vehicle.battery() <= 1) {
      energy = vehicle.battery() * mission.battery().capacity();
    } else if (vehicle.armed()) {
      double power =
          mission.airframe().power(vehicle.velocity().minus(wind), Vec3.ZERO)
              - sunlight.power(position.z());
      energy = mission.battery().after(energy, power * step);
    }
    lowFor =
        energy <= mission.battery().reserve() + wayHome.energy(position, wind) ? lowFor + step : 0;
  }
}
