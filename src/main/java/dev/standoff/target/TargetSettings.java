package dev.standoff.target;

import dev.standoff.Released;
import dev.standoff.input.Setting;

/** How live reports are taken. */
@Released
public record TargetSettings(
    @Setting(key = "id", doc = "The target to lock on; empty for the first one heard.") String id,
    @Setting(
            key = "latency_s",
            doc = "How old the quickest reports are on arrival, where they do not show it.",
            max = 1)
        double latency,
    @Setting(
            key = "height_offset_m",
            doc = "Added to the height of every geodetic report, to cancel a known bias.",
            min = -500,
            max = 500)
        double heightOffset) {}
