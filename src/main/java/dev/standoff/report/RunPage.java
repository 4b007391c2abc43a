package dev.standoff.report;

import com.fasterxml.jackson.databind.JsonNode;
import dev.standoff.model.Mission;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** The content of {@code report.html}. Its scripts, under {@code run/}, lay this data out. */
final class RunPage {
  private static final Page PAGE =
      new Page(
          "run",
          List.of(
              "run.js",
              "summary.js",
              "maps.js",
              "view.js",
              "picture.js",
              "charts.js",
              "player.js",
              "main.js"));

  private RunPage() {}

  /**
   * Writes the page.
   *
   * @param extras the keys of {@code summaryJson} that the command added
   */
  static void write(
      Path file,
      Mission mission,
      Summary summary,
      JsonNode summaryJson,
      Set<String> extras,
      Timeline timeline)
      throws IOException {
    PAGE.write(
        file,
        summaryJson.path("title").asText(),
        Map.of(
            "summary", summaryJson,
            "extras", new TreeSet<>(extras),
            "verdict", Verdict.of(summary),
            "headline", KeyFigure.headline(summary),
            "covertness", KeyFigure.covertness(summary),
            "limits", limits(mission),
            "timeline", timeline.json()));
  }

  private static Map<String, Double> limits(Mission mission) {
    return Map.of(
        "slot",
        mission.slot(),
        "maxRange",
        mission.tracking().maxRange(),
        "minSeparation",
        mission.tracking().minSeparation(),
        "tolerance",
        RangeMeter.TOLERANCE,
        "floor",
        mission.fence().floor(),
        "ceiling",
        mission.fence().ceiling(),
        "aspectRatio",
        mission.camera().aspectRatio(),
        "reserve",
        mission.battery().reserve(),
        "hoverPower",
        mission.airframe().levelFlightPower(0));
  }
}
