package dev.standoff.sim;

import dev.standoff.Released;
import dev.standoff.input.Setting;
import dev.standoff.model.Camera;
import dev.standoff.model.Mission;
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
        boolean sensorGeodetic,
    @Setting(
            key = "sensor",
            doc =
                "position, as the sensor_ keys have it; camera, as [camera] has it; or camera+beacon for both.")
        Sensors sensor,
    @Setting(key = "camera_rate_hz", doc = "The camera's frames a second.", min = 2, max = 100)
        double cameraRate,
    @Setting(
            key = "camera_missed",
            doc = "The share of frames in which the detector misses a target in view.",
            max = 1)
        double cameraMissed,
    @Setting(
            key = "start_distance_m",
            doc =
                "How far behind the target the monitor starts, at rest; 0 for within range, keeping pace.",
            max = 10000)
        double startDistance) {

  /** What sees the target. */
  @Released
  public enum Sensors {
    POSITION("position"),
    CAMERA("camera"),
    CAMERA_AND_BEACON("camera+beacon");

    private final String text;

    Sensors(String text) {
      this.text = text;
    }

    @Override
    public String toString() {
      return text;
    }
  }

  /** A world whose sensor has no offset, and reports in the mission's frame. */
  public SimSettings(
      double sensorRate,
      double sensorLatency,
      double sensorNoise,
      double drag,
      double wind,
      double windFromDeg,
      double gust) {
    this(
        sensorRate,
        sensorLatency,
        sensorNoise,
        drag,
        wind,
        windFromDeg,
        gust,
        0,
        false,
        Sensors.POSITION,
        15,
        0.1,
        0);
  }

  boolean hasCamera() {
    return sensor != Sensors.POSITION;
  }

  boolean hasBeacon() {
    return sensor != Sensors.CAMERA;
  }

  /**
   * What the separation will assume of a target that is seen so; with both sensors, until the
   * camera has it.
   */
  public Envelope envelope(Mission mission, double assumedNoise) {
    return hasBeacon() ? ofBeacon(mission.target(), assumedNoise) : ofCamera(mission);
  }

  /**
   * The errors grow with the offset, which is taken as most of the range, and half as high again as
   * is asked.
   */
  private Envelope ofCamera(Mission mission) {
    Camera camera = mission.camera();
    double ground = 0.7 * mission.tracking().maxRange();
    double height = 1.5 * mission.tracking().heightAbove();
    var noise =
        new Sightings.Noise(camera.rangeNoise() * ground, camera.rangeNoise() * height, false);
    Envelope noisy =
        Sightings.expected(
            mission.target(), noise, 1 / cameraRate, camera.latency() + 1 / cameraRate);
    return noisy.blurred(
        camera.scaleError() * ground,
        2 * camera.scaleError() * noisy.speed(),
        camera.scaleError() * height);
  }

  private Envelope ofBeacon(TargetLimits target, double assumedNoise) {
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
        sensorGeodetic,
        sensor,
        cameraRate,
        cameraMissed,
        startDistance);
  }

  SimSettings withBeacon(double rate, double latency, double noise, double bias, boolean geodetic) {
    return new SimSettings(
        rate,
        latency,
        noise,
        drag,
        wind,
        windFromDeg,
        gust,
        bias,
        geodetic,
        sensor,
        cameraRate,
        cameraMissed,
        startDistance);
  }

  SimSettings seenBy(Sensors sensors) {
    return new SimSettings(
        sensorRate,
        sensorLatency,
        sensorNoise,
        drag,
        wind,
        windFromDeg,
        gust,
        sensorBias,
        sensorGeodetic,
        sensors,
        cameraRate,
        cameraMissed,
        startDistance);
  }
}
