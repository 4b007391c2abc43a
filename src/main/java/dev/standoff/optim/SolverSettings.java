package dev.standoff.optim;

import dev.standoff.Released;
import dev.standoff.input.Setting;

/** How PDCAE iterates, and when it stops. */
@Released
public record SolverSettings(
    @Setting(
            key = "max_iterations",
            doc = "Most PDCAE iterations in one solve.",
            min = 1,
            max = 10000)
        int maxIterations,
    @Setting(
            key = "tolerance_j",
            doc = "Stop once an iteration gains less than this for each slot.",
            max = 100)
        double tolerance,
    @Setting(
            key = "proximal_weight",
            doc = "M, in joules a square metre; it rises while steps fail.",
            min = 1e-6,
            max = 1000)
        double proximalWeight,
    @Setting(
            key = "restart_period",
            doc = "Iterations between restarts of the extrapolation.",
            min = 1,
            max = 10000)
        int restartPeriod,
    @Setting(key = "extrapolation", doc = "Whether iterations carry momentum.")
        boolean extrapolation,
    @Setting(key = "warm_start", doc = "Whether a slot starts from the previous slot's solution.")
        boolean warmStart) {}
