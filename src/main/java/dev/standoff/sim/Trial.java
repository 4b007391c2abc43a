package dev.standoff.sim;

import dev.standoff.Released;
import dev.standoff.geo.Track;
import dev.standoff.model.Mission;
import dev.standoff.site.Site;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * One flight of a campaign, drawn from its seed alone.
 *
 * @param target the kind or the name of the target's track
 * @param settings those in which the flight differs from the campaign's, as {@code key=value}
 */
@Released
public record Trial(String target, Scenario scenario, List<String> settings) {
  /** A flight with the campaign's own settings. */
  public Trial(String target, Scenario scenario) {
    this(target, scenario, List.of());
  }

  /** A generated target, in random wind and with random faults. */
  public static Trial draw(long seed, Mission mission, SimSettings world) {
    return TrialDraw.generated(seed, mission, world, Set.of());
  }

  /** A given target, in random wind and with random faults. */
  public static Trial draw(long seed, Track target, SimSettings world) {
    return TrialDraw.given(seed, target, world);
  }

  /** The same trial with these faults in place of its own. */
  public Trial withFaults(List<Fault> faults) {
    return new Trial(target, scenario.withFaults(faults), settings);
  }

  /** The same trial with these zones. */
  public Trial within(Site site) {
    return new Trial(target, scenario.within(site), settings);
  }

  /** Target, wind, zones, settings and faults in one line. */
  public String text() {
    String wind = String.format(Locale.ROOT, "%s, wind %.1f m/s", target, scenario.world().wind());
    Stream<String> changed =
        settings.stream().filter(setting -> !setting.matches("sim\\.(wind|gust).*"));
    int zones = scenario.site().zones().size();
    return wind
        + (zones == 0 ? "" : ", zones " + zones)
        + Stream.concat(changed, scenario.faults().stream())
            .map(part -> ", " + part)
            .collect(Collectors.joining());
  }
}
