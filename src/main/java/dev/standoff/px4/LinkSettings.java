package dev.standoff.px4;

import dev.standoff.Released;
import dev.standoff.input.Setting;
import java.time.Duration;

/** The link to PX4. */
@Released
public record LinkSettings(
    @Setting(
            key = "connect_timeout_s",
            doc = "How long to wait at the start for the autopilot, and again for it to be ready.",
            min = 1,
            max = 86400)
        double connectTimeout) {

  Duration patience() {
    return Duration.ofMillis(Math.round(1000 * connectTimeout));
  }
}
