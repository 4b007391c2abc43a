package dev.standoff.sim;

import dev.standoff.Released;
import dev.standoff.geo.Track;
import dev.standoff.geo.Vec3;
import dev.standoff.model.Mission;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/**
 * One flight of a campaign, drawn from its seed alone.
 *
 * @param target the kind or the name of the target's track
 */
@Released
public record Trial(String target, Scenario scenario) {
  private static final double SECONDS = 60;
  private static final double STRONGEST_WIND = 8;
  private static final double GUST_SHARE = 0.25;
  private static final double BY_THE_FENCE = 0.15;

  /** A generated target, in random wind and with random faults. */
  public static Trial draw(long seed, Mission mission, SimSettings world) {
    RandomStream random = new RandomStream(seed, RandomStream.Purpose.TRIAL);
    TargetKind kind = random.oneOf(TargetKind.values());
    Track track = kind.flight(seed, SECONDS, mission.limits());
    double radius = mission.fence().radius();
    if (random.chance(BY_THE_FENCE) && Double.isFinite(radius)) {
      // Starts it near the fence, on the side where its flight ends.
      double inside = Math.min(radius, random.between(40, 120));
      track = track.shifted(0, Vec3.polar(radius - inside, track.at(SECONDS).heading()));
    }
    return around(kind.toString(), track, seed, world, random);
  }

  /** A given target, in random wind and with random faults. */
  public static Trial draw(long seed, Track target, SimSettings world) {
    return around(
        "given target", target, seed, world, new RandomStream(seed, RandomStream.Purpose.TRIAL));
  }

  /** The same trial with these faults in place of its own. */
  public Trial withFaults(List<Fault> faults) {
    return new Trial(target, scenario.withFaults(faults));
  }

  /** Target, wind and faults in one line. */
  public String text() {
    String wind = String.format(Locale.ROOT, "%s, wind %.1f m/s", target, scenario.world().wind());
    return wind + scenario.faults().stream().map(f -> ", " + f).collect(Collectors.joining());
  }

  private static Trial around(
      String name, Track track, long seed, SimSettings world, RandomStream random) {
    double wind = random.between(0, STRONGEST_WIND);
    SimSettings windy = world.withWind(wind, random.between(0, 360), GUST_SHARE * wind);
    boolean windIsSet = world.wind() > 0 || world.gust() > 0;
    List<Fault> faults = new ArrayList<>();
    while (faults.size() < 3 && random.chance(0.5)) {
      double start = tenths(random.between(0.05, 0.9) * track.duration());
      faults.add(fault(random.oneOf(Fault.Kind.values()), start, random));
    }
    return new Trial(name, Scenario.of(track, windIsSet ? world : windy, seed).withFaults(faults));
  }

  private static Fault fault(Fault.Kind kind, double start, RandomStream random) {
    double duration =
        switch (kind) {
          case TARGET_LOSS, OUTLIERS, SOLVER_STALL, PILOT -> tenths(random.between(0.5, 12));
          case TELEMETRY_LOSS -> tenths(random.between(0.2, 2.5));
          case ESTIMATOR_RESET, BATTERY -> Double.POSITIVE_INFINITY;
        };
    return new Fault(kind, start, duration);
  }

  private static double tenths(double seconds) {
    return Math.floor(10 * seconds) / 10;
  }
}
