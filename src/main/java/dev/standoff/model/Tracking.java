package dev.standoff.model;

import dev.standoff.Released;
import dev.standoff.input.Setting;

/** Where the monitor should be, relative to the target. Metres. */
@Released
public record Tracking(
    @Setting(
            key = "max_range_m",
            doc = "Camera range, D: the greatest useful distance to the target.",
            min = 1,
            max = 5000)
        double maxRange,
    @Setting(key = "min_separation_m", doc = "Distance never to close within.", max = 5000)
        double minSeparation,
    @Setting(
            key = "height_above_m",
            doc =
                "Least height above the target; the monitor flies higher where the separation needs it.",
            max = 5000)
        double heightAbove,
    @Setting(
            key = "sector_half_angle_deg",
            doc = "How far to either side of straight behind the monitor may fly.",
            min = 5,
            max = 90)
        double sectorHalfAngleDeg,
    @Setting(
            key = "caution",
            doc =
                "Scales the range margin: more keeps the target in range, less stands farther off.",
            max = 5)
        double caution,
    @Setting(
            key = "tail_distance_m",
            doc = "Ground distance behind the target in the tail scheme.",
            max = 5000)
        double tailDistance) {}
