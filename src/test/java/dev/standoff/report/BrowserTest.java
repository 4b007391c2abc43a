package dev.standoff.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import dev.standoff.control.FlightState;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;

/** The pages in headless Chromium, with no network. */
class BrowserTest {
  private static final Path DRIVER = Path.of("src", "test", "node", "report");
  private static final Path PLAYWRIGHT = DRIVER.resolve("node_modules/playwright-core");
  private static final Optional<String> NODE = Programs.find("node");
  private static final Optional<String> CHROMIUM =
      Programs.find("chromium", "chromium-browser", "google-chrome");
  private static final String MARKUP =
      "</title></script><!--<script><b>a&amp;b</b><img src=x>{{data}}$1\\\"é.csv";
  private static final List<String> PAGES = List.of("flight", "unseen", "plan", "empty", "figures");

  private static JsonNode seen;

  /** Here rather than once for the class, so that reports count each test as skipped. */
  @BeforeEach
  void needsABrowser() {
    assumeTrue(CHROMIUM.isPresent() && NODE.isPresent(), "needs chromium and node on the PATH");
    assumeTrue(Files.isDirectory(PLAYWRIGHT), "needs `npm ci` in " + DRIVER);
  }

  @BeforeAll
  static void openEveryPage(@TempDir Path folder) throws Exception {
    if (CHROMIUM.isEmpty() || NODE.isEmpty() || !Files.isDirectory(PLAYWRIGHT)) {
      return;
    }
    List<String> command =
        new ArrayList<>(List.of(NODE.get(), DRIVER + "/inspect.mjs", CHROMIUM.get()));
    for (String page : PAGES) {
      command.add(Files.createDirectory(folder.resolve(page)).resolve("report.html").toString());
    }
    try (RunWriter run = RunWriter.open(folder.resolve("flight"), MARKUP, Flights.MISSION)) {
      Flights.eventful(600).forEach(run::add);
      run.note(80, "note " + MARKUP);
      run.note(79.9, "holding: no target");
      run.finish("reason " + MARKUP, Map.of(MARKUP, MARKUP));
    }
    Flights.write(folder.resolve("unseen"), "fly", Flights.eventful(8));
    Flights.write(
        folder.resolve("plan"),
        "plan",
        Stream.of(
            Flights.hover(0, FlightState.TRACKING, Flights.solved(12.5, false)),
            Flights.hover(0.2, FlightState.TRACKING, null)));
    Flights.write(folder.resolve("empty"), "fly", Stream.of());
    SampleFigures.labelled(MARKUP).write(folder.resolve("figures/report.html"));
    seen = Programs.json(folder, command);
  }

  @ParameterizedTest
  @FieldSource("PAGES")
  void loadsWithNoNetworkAndNoConsoleMessage(String page) {
    assertThat(seen.get(page).get("problems")).isEmpty();
    assertThat(seen.get(page).get("requests")).isEmpty();
    assertThat(text(page)).doesNotContain("NaN", "undefined", "null", "Infinity");
  }

  @ParameterizedTest
  @FieldSource("PAGES")
  void fitsAPhone(String page) {
    assertThat(seen.get(page).get("overflowOnPhone").asInt()).isZero();
  }

  @Test
  void drawsEveryChart() {
    assertThat(seen.at("/flight/charts").asInt()).isEqualTo(8);
    assertThat(seen.at("/figures/charts").asInt()).isEqualTo(5);
    assertThat(seen.findValuesAsText("blankCharts")).containsOnly("0");
  }

  @Test
  void theSliderMovesTheClockTheStateAndTheMaps() {
    assertThat(player("atStart")).isEqualTo("0.0 s");
    assertThat(player("atEnd")).isEqualTo("120.0 s");
    assertThat(player("moved")).isEqualTo("82.0 s");
    assertThat(player("state")).isEqualTo("holding");
    assertThat(player("mapsRedrawn")).isEqualTo("3");
  }

  @Test
  void chartsEventsAndThePlayButtonMoveTheSlider() {
    assertThat(player("afterChartClick")).matches("(59|60)\\.\\d s");
    assertThat(player("afterEventClick")).isEqualTo("2.0 s");
    assertThat(Double.parseDouble(player("afterPlaying").replace(" s", ""))).isGreaterThan(2);
  }

  @Test
  void zoomingOneChartZoomsTheOthers() {
    assertThat(player("afterZoomedClick")).matches("(29|30)\\.\\d s");
  }

  @Test
  void markupInAFileNameStaysText() {
    assertThat(seen.at("/flight/title").asText()).startsWith(MARKUP);
    assertThat(text("flight")).contains("STANDOFF " + MARKUP, "note " + MARKUP, "reason " + MARKUP);
    assertThat(text("figures")).contains(MARKUP);
    assertThat(seen.findValuesAsText("injected")).containsOnly("0");
  }

  @Test
  void aChangeOfStateIsListedOnceWithItsReason() {
    assertThat(text("flight"))
        .contains("79.9 s\tholding\tno target")
        .doesNotContain("80.0 s\tholding");
  }

  @Test
  void saysSoWhenThereIsLittleToShow() {
    assertThat(text("unseen")).contains("Never saw the target", "no figures for it");
    assertThat(text("plan")).contains("One solve, of 12.500 ms");
    assertThat(text("empty")).contains("Nothing was flown").doesNotContain("The whole flight");
  }

  private static String text(String page) {
    return seen.get(page).get("text").asText();
  }

  private static String player(String observation) {
    return seen.at("/flight/player").get(observation).asText();
  }
}
