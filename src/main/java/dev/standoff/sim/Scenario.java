package dev.standoff.sim;

import dev.standoff.Released;
import dev.standoff.geo.Motion;
import dev.standoff.geo.Track;
import dev.standoff.geo.Vec3;
import dev.standoff.input.InputException;
import dev.standoff.site.Site;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * All that makes one simulated flight what it is, apart from the controller.
 *
 * @param target the flight lasts as long as this track, whose start becomes t = 0
 * @param start the monitor's position and velocity at t = 0; null for behind the target
 * @param site the zones to keep to
 */
@Released
public record Scenario(
    Track target,
    SimSettings world,
    long seed,
    List<Fault> faults,
    @Nullable Motion start,
    Site site) {

  private static final double LONGEST_S = 86_400;
  private static final double START_VELOCITY_SPAN_S = 0.4;

  public Scenario {
    if (target.size() < 2) {
      throw new InputException(
          "The target's track has one position, so there is nothing to follow. Give a longer one.");
    }
    if (target.duration() > LONGEST_S) {
      throw new InputException(
          String.format(
              Locale.ROOT,
              "The target's track lasts %.0f s, and a simulation at most %.0f s. Check the unit of"
                  + " its times, or pick a stretch with --from and --to.",
              target.duration(),
              LONGEST_S));
    }
    target = target.start() == 0 ? target : target.shifted(-target.start(), Vec3.ZERO);
    faults = List.copyOf(faults);
  }

  /** A flight with no zones. */
  public Scenario(
      Track target, SimSettings world, long seed, List<Fault> faults, @Nullable Motion start) {
    this(target, world, seed, faults, start, Site.OPEN);
  }

  /** A flight with no faults that starts behind the target. */
  public static Scenario of(Track target, SimSettings world, long seed) {
    return new Scenario(target, world, seed, List.of(), null);
  }

  /** The same flight with these faults, each of which must begin before it ends. */
  public Scenario withFaults(List<Fault> others) {
    for (Fault fault : others) {
      if (fault.start() > target.end()) {
        throw new InputException(
            String.format(
                Locale.ROOT,
                "--fault %s begins after the flight has ended, at %.1f s. Start it sooner.",
                fault,
                target.end()));
      }
    }
    return new Scenario(target, world, seed, others, start, site);
  }

  public Scenario startingFrom(Motion monitor) {
    return new Scenario(target, world, seed, faults, monitor, site);
  }

  public Scenario within(Site zones) {
    return new Scenario(target, world, seed, faults, start, zones);
  }

  boolean beaconHeardAt(double time) {
    return world.hasBeacon()
        && targetVisibleAt(time)
        && !Fault.any(faults, Fault.Kind.BEACON_LOSS, time);
  }

  boolean targetVisibleAt(double time) {
    return target.covers(time) && !Fault.any(faults, Fault.Kind.TARGET_LOSS, time);
  }

  Vec3 targetVelocityAtStart() {
    double span = Math.min(START_VELOCITY_SPAN_S, target.end());
    return target.at(span).minus(target.at(0)).times(1 / span);
  }
}
