package dev.standoff.predict;

import dev.standoff.Released;
import dev.standoff.input.Setting;

/** What the predictor assumes of its observations. */
@Released
public record PredictorSettings(
    @Setting(
            key = "position_noise_m",
            doc = "Standard deviation on each axis of an observation that states none.",
            min = 0.01,
            max = 100)
        double positionNoise) {}
