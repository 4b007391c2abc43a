package dev.standoff.sim;

import dev.standoff.input.Setting;

/** The embedded vehicle and its target sensor. */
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
        double sensorNoise) {}
