package dev.standoff.px4;

import dev.standoff.input.Setting;

/** The link to PX4. */
public record LinkSettings(
    @Setting(
            key = "connect_timeout_s",
            doc = "How long to wait for the autopilot at the start.",
            min = 1,
            max = 86400)
        double connectTimeout) {}
