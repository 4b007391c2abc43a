package dev.standoff.report;

import static dev.standoff.report.Decimals.round;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Map;

/** The content of {@code summary.json}. An undefined figure is null. */
final class SummaryJson {
  private SummaryJson() {}

  static ObjectNode of(String title, Summary summary, Map<String, ?> extras) {
    ObjectNode json = Json.object();
    json.put("title", title)
        .put("verdict", Verdict.of(summary).headline())
        .put("end_reason", summary.endReason())
        .put("slots", summary.slots())
        .put("duration_s", round(summary.duration(), 3))
        .put("objective_j", round(summary.objective(), 3))
        .put("energy_j", round(summary.energy(), 3))
        .put("target_path_energy_j", round(summary.targetPathEnergy(), 3))
        .put("energy_saved_j", round(summary.energySaved(), 3))
        .put("battery_minutes_saved", round(summary.minutesSaved(), 3))
        .put("harvest_j", round(summary.harvest(), 3))
        .put("final_battery_j", round(summary.finalBattery(), 3))
        .put("in_range_fraction", round(summary.inRangeFraction(), 6))
        .put("longest_out_of_range_s", round(summary.longestOutOfRange(), 3))
        .put("mean_ground_distance_m", round(summary.meanGroundDistance(), 4))
        .put("min_separation_m", round(summary.minSeparation(), 4))
        .put("max_distance_m", round(summary.maxDistance(), 4));
    Summary.Picture picture = summary.picture();
    if (picture != null) {
      json.put("in_frame_fraction", round(picture.inFrameFraction(), 6))
          .put("filmed_fraction", round(picture.filmedFraction(), 6));
    }
    Summary.Doubt doubt = summary.doubt();
    if (doubt != null) {
      json.putObject("target_estimate")
          .put("horizontal_deviation_m", round(doubt.horizontal(), 2))
          .put("vertical_deviation_m", round(doubt.vertical(), 2))
          .put("in_range_fraction_least", round(doubt.leastInRangeFraction(), 6))
          .put("in_range_fraction_most", round(doubt.mostInRangeFraction(), 6))
          .put("min_separation_least_m", round(doubt.leastSeparation(), 2));
    }
    Summary.Covertness covertness = summary.covertness();
    json.put("aligned_fraction", round(covertness.alignedFraction(), 6))
        .put("aligned_30_fraction", round(covertness.looselyAlignedFraction(), 6))
        .put("velocity_correlation", round(covertness.velocityCorrelation(), 4))
        .put("bearing_spread_deg", round(covertness.bearingSpreadDeg(), 2))
        .put("altitude_activity_m_s", round(covertness.altitudeActivity(), 4))
        .put("height_spread_m", round(covertness.heightSpread(), 4));
    Summary.SolveTimes times = summary.solveMs();
    json.put("solves", times.count())
        .putObject("solve_ms")
        .put("median", round(times.median(), 3))
        .put("p99", round(times.p99(), 3))
        .put("max", round(times.max(), 3));
    json.put("deadline_misses", summary.deadlineMisses());
    json.put("giving_way_slots", summary.givingWaySlots());
    ObjectNode states = json.putObject("state_s");
    summary.stateSeconds().forEach((state, time) -> states.put(state.toString(), round(time, 3)));
    for (Map.Entry<String, JsonNode> extra : Json.sorted(extras).properties()) {
      if (json.putIfAbsent(extra.getKey(), extra.getValue()) != null) {
        throw new IllegalArgumentException("the summary already has " + extra.getKey());
      }
    }
    return json;
  }
}
