package dev.standoff.example;

import static org.assertj.core.api.Assertions.assertThat;

import dev.standoff.config.Settings;
import dev.standoff.plan.Plan;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Keeps the manual and the code in step. */
class ManualTest {
  private static final Pattern LINK = Pattern.compile("\\]\\((?!https?:)([^)#]+)");
  private static final Pattern KEY =
      Pattern.compile(
          "\\b(mpc|solver|airframe|solar|battery|limits|tracking|fence|disguise|predictor|supervisor|link|sim)\\.([a-z0-9]+_[a-z0-9_]+)");

  private static List<Path> pages() throws IOException {
    try (Stream<Path> docs = Files.list(Path.of("docs"))) {
      return Stream.concat(
              Stream.of(Path.of("README.md")), docs.filter(page -> page.toString().endsWith(".md")))
          .toList();
    }
  }

  @Test
  void theLibraryExamplePlansAPathInRange() {
    Plan plan = PlanACircle.plan();

    assertThat(plan.breach()).isEmpty();
    assertThat(plan.waypoints())
        .hasSize(301)
        .allSatisfy(at -> assertThat(at.position().distanceTo(at.target())).isBetween(5.0, 30.0));
  }

  @Test
  void theManualShowsTheExampleAsItIsCompiled() throws IOException {
    String source =
        Files.readString(Path.of("src/test/java/dev/standoff/example/PlanACircle.java"));

    assertThat(Path.of("docs/library.md"))
        .content()
        .contains(source.substring(source.indexOf("import ")));
  }

  @Test
  void everyLinkLeadsToAFile() throws IOException {
    for (Path page : pages()) {
      LINK.matcher(Files.readString(page))
          .results()
          .forEach(
              link ->
                  assertThat(page.resolveSibling(link.group(1))).as("a link in %s", page).exists());
    }
  }

  @Test
  void everySettingThatIsNamedExists() throws IOException {
    String toml = Settings.profile("px4").toToml();
    for (Path page : pages()) {
      KEY.matcher(Files.readString(page))
          .results()
          .forEach(
              key ->
                  assertThat(toml.contains("\n" + key.group(2) + " = "))
                      .as("%s in %s", key.group(), page)
                      .isTrue());
    }
  }
}
