package dev.standoff.report;

import com.fasterxml.jackson.databind.JsonNode;
import dev.standoff.model.Mission;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** The content of {@code report.html}. Its scripts, under {@code run/}, lay this data out. */
final class RunPage {
  private static final Page PAGE =
      new Page(
          "run",
          List.of(
              "run.js", "summary.js", "maps.js", "view.js", "charts.js", "player.js", "main.js"));

  private RunPage() {}

  static void write(
      Path file, Mission mission, Summary summary, JsonNode summaryJson, Timeline timeline)
      throws IOException {
    PAGE.write(
        file,
        summaryJson.path("title").asText(),
        Map.of(
            "summary", summaryJson,
            "verdict", Verdict.of(summary),
            "headline", KeyFigure.headline(summary),
            "covertness", KeyFigure.covertness(summary),
            "limits", limits(mission),
            "timeline", timeline.json()));
  }

  private static Map<String, Double> limits(Mission mission) {
    return Map.of(
        "slot", mission.slot(),
        "maxRange", mission.tracking().maxRange(),
        "minSeparation", mission.tracking().minSeparation(),
        "tolerance", RangeMeter.TOLERANCE,
        "floor", mission.fence().floor(),
        "ceiling", mission.fence().ceiling(),
        "reserve", mission.battery().reserve(),
        "hoverPower", mission.airframe().levelFlightPower(0));
  }
}
