package dev.standoff.sim;

import dev.standoff.Released;
import dev.standoff.input.Setting;
import dev.standoff.model.TargetLimits;
import dev.standoff.safety.Envelope;
import dev.standoff.safety.Sightings;

/** The embedded vehicle and its target sensor. */
@Released
public record SimSettings(
    @Setting(
            key = "sensor_rate_hz",
            doc = "Observations of the target a second.",
            min = 0.2,
            max = 100)
        double sensorRate,
    @Setting(key = "sensor_latency_s", doc = "How late an observation arrives.", max = 5)
        double sensorLatency,
    @Setting(
            key = "sensor_noise_m",
            doc = "Standard deviation of an observation on each axis.",
            max = 100)
        double sensorNoise,
    @Setting(
            key = "drag_per_s",
            doc = "The vehicle's drag for each m/s of airspeed; PX4's SIH_KDV, whose stock is 1.",
            max = 2)
        double drag,
    @Setting(key = "wind_m_s", doc = "Mean wind speed.", max = 30) double wind,
    @Setting(
            key = "wind_from_deg",
            doc = "Where the wind comes from, clockwise from north.",
            max = 360)
        double windFromDeg,
    @Setting(
            key = "gust_m_s",
            doc = "Standard deviation of the wind on each horizontal axis.",
            max = 15)
        double gust,
    @Setting(
            key = "sensor_bias_m",
            doc =
                "Standard deviation of a steady offset on each axis; a sensor with one states its accuracy.",
            max = 100)
        double sensorBias,
    @Setting(
            key = "sensor_geodetic",
            doc =
                "Whether observations come in the autopilot's frame, which an estimator reset moves.")
        boolean sensorGeodetic) {

  /** A world whose sensor has no offset, and reports in the mission's frame. */
  public SimSettings(
      double sensorRate,
      double sensorLatency,
      double sensorNoise,
      double drag,
      double wind,
      double windFromDeg,
      double gust) {
    this(sensorRate, sensorLatency, sensorNoise, drag, wind, windFromDeg, gust, 0, false);
  }

  /** What the separation will assume of a target that this sensor sees. */
  public Envelope envelope(TargetLimits target, double assumedNoise) {
    boolean stated = sensorBias > 0;
    double deviation = stated ? accuracy() : Math.max(sensorNoise, assumedNoise);
    double period = 1 / sensorRate;
    return Sightings.expected(
        target, new Sightings.Noise(deviation, deviation, stated), period, sensorLatency + period);
  }

  /** The standard deviation of an observation, noise and offset together. */
  double accuracy() {
    return StrictMath.hypot(sensorNoise, sensorBias);
  }

  SimSettings withWind(double speed, double fromDeg, double gusts) {
    return new SimSettings(
        sensorRate,
        sensorLatency,
        sensorNoise,
        drag,
        speed,
        fromDeg,
        gusts,
        sensorBias,
        sensorGeodetic);
  }
}
