package dev.standoff.sim;

import dev.standoff.geo.Attitude;
import dev.standoff.geo.Track;
import dev.standoff.geo.Vec3;
import dev.standoff.site.Site;
import dev.standoff.site.Zone;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Draws zones about a target's track from a seed, so that it flies through some and past others.
 */
public final class ZoneDraw {
  /** The share of a campaign's flights that have zones, unless all are to. */
  private static final double SOME = 0.2;

  private static final int MOST_EXCLUSIONS = 5;
  private static final double FENCED_IN = 0.4;

  private final RandomStream random;
  private final Track track;

  private ZoneDraw(Scenario scenario) {
    random = new RandomStream(scenario.seed(), RandomStream.Purpose.ZONES);
    track = scenario.target();
  }

  /** The site of a campaign's flight; open for most flights, unless {@code always}. */
  public static Site of(Scenario scenario, boolean always) {
    ZoneDraw draw = new ZoneDraw(scenario);
    return draw.random.chance(SOME) || always ? draw.site() : Site.OPEN;
  }

  private Site site() {
    List<Zone> zones = new ArrayList<>();
    int count = 1 + (int) random.between(0, MOST_EXCLUSIONS);
    for (int i = 0; i < count; i++) {
      double size = random.between(8, 50);
      Vec3 centre =
          track
              .at(random.between(0, track.end()))
              .plus(Vec3.polar(random.between(0, size), random.angle()));
      zones.add(shape(false, centre, size));
    }
    if (random.chance(FENCED_IN)) {
      zones.add(shape(true, track.at(0), random.between(250, 500)));
    }
    return new Site(zones);
  }

  /** A circle, a jagged star or, to keep out of, also an L that may be as thin as a wall. */
  private Zone shape(boolean inclusion, Vec3 centre, double size) {
    double kind = random.between(0, inclusion ? 2 : 3);
    if (kind < 1) {
      return Zone.circle(inclusion, centre, inclusion ? 0.7 * size : size);
    }
    Attitude turned = new Attitude(random.angle(), 0, 0);
    List<Vec3> corners = kind < 2 ? star(size) : ell(size);
    return Zone.polygon(
        inclusion, corners.stream().map(corner -> centre.plus(turned.toWorld(corner))).toList());
  }

  private List<Vec3> star(double size) {
    int corners = (int) random.between(4, 13);
    return IntStream.range(0, corners)
        .mapToObj(i -> Vec3.polar(size * random.between(0.4, 1), 2 * Math.PI * i / corners))
        .toList();
  }

  private List<Vec3> ell(double size) {
    double inner = random.between(0.3, size) - size;
    return List.of(
        new Vec3(-size, -size, 0),
        new Vec3(size, -size, 0),
        new Vec3(size, inner, 0),
        new Vec3(inner, inner, 0),
        new Vec3(inner, size, 0),
        new Vec3(-size, size, 0));
  }
}
