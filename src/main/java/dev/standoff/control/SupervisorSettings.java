package dev.standoff.control;

import dev.standoff.input.Setting;

/** The supervisor's patience, in seconds. */
public record SupervisorSettings(
    @Setting(
            key = "target_timeout_s",
            doc = "Silence after which the target counts as lost.",
            min = 0.1,
            max = 30)
        double targetTimeout) {}
