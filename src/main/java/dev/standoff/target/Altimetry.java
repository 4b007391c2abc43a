package dev.standoff.target;

import dev.standoff.target.Place.Datum;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Turns one aircraft's heights into heights above sea level, whatever they count from and however
 * that changes in flight. A datum that has been heard beside a satellite height is tied to it, so
 * that losing the satellite height makes no step. One that has not is assumed, with a doubt.
 */
final class Altimetry {
  /** Heights this many seconds apart are compared, as ADS-B gives one kind at a time. */
  private static final double TIE_S = 3.5;

  /** Standard deviations in metres: of a tie, and of a barometer that is set to QNH. */
  private static final double TIE_DEVIATION = 2;

  private static final double QNH_DEVIATION = 15;

  /** Another's ground differs from ours by this many metres, and by this slope with distance. */
  private static final double GROUND_DEVIATION = 10;

  private static final double GROUND_SLOPE = 0.05;

  /**
   * A height above sea level.
   *
   * @param deviation the standard deviation that its datum adds, in metres
   * @param assumed whether the datum's level is assumed, for want of a tie
   */
  record Height(double metres, double deviation, Datum datum, boolean assumed) {}

  /**
   * What the monitor knows of the datums.
   *
   * @param geoid metres by which sea level lies above the ellipsoid; NaN if unknown
   * @param ground the monitor's take-off point above sea level
   * @param distance from that point to the aircraft
   */
  record Site(double geoid, double ground, double distance) {}

  private final Map<Datum, Double> ties = new EnumMap<>(Datum.class);
  private @Nullable Height lastSatellite;
  private double lastSatelliteTime;
  private Set<Datum> besideSatellite = Set.of();

  /**
   * The best of these heights; empty if none can be placed.
   *
   * @param climb in m/s; NaN if unknown
   */
  Optional<Height> resolve(Map<Datum, Double> heights, Site site, double time, double climb) {
    Height satellite = satellite(heights, site);
    if (satellite != null) {
      lastSatellite = satellite;
      lastSatelliteTime = time;
      besideSatellite = heights.keySet();
      heights.forEach((datum, metres) -> ties.put(datum, satellite.metres() - metres));
      return Optional.of(satellite);
    }
    if (lastSatellite != null && Math.abs(time - lastSatelliteTime) <= TIE_S) {
      double risen = Double.isNaN(climb) ? 0 : climb * (time - lastSatelliteTime);
      double carried = lastSatellite.metres() + risen;
      for (Map.Entry<Datum, Double> height : heights.entrySet()) {
        if (!besideSatellite.contains(height.getKey())) {
          ties.put(height.getKey(), carried - height.getValue());
        }
      }
    }
    lastSatellite = null;
    return tied(heights).or(() -> assumed(heights, site));
  }

  private static @Nullable Height satellite(Map<Datum, Double> heights, Site site) {
    Double aboveSea = heights.get(Datum.SEA_LEVEL);
    if (aboveSea != null) {
      return new Height(aboveSea, 0, Datum.SEA_LEVEL, false);
    }
    Double aboveEllipsoid = heights.get(Datum.ELLIPSOID);
    return aboveEllipsoid == null || Double.isNaN(site.geoid())
        ? null
        : new Height(aboveEllipsoid - site.geoid(), 0, Datum.ELLIPSOID, false);
  }

  /** The ground rises and falls beneath an aircraft, so no tie to it lasts. */
  private Optional<Height> tied(Map<Datum, Double> heights) {
    for (Datum datum : Datum.values()) {
      Double metres = heights.get(datum);
      Double level = ties.get(datum);
      if (metres != null && level != null && datum != Datum.GROUND) {
        return Optional.of(new Height(level + metres, TIE_DEVIATION, datum, false));
      }
    }
    return Optional.empty();
  }

  /** The weather moves standard pressure by a hundred metres and more, so that is never assumed. */
  private static Optional<Height> assumed(Map<Datum, Double> heights, Site site) {
    Double barometric = heights.get(Datum.QNH);
    if (barometric != null) {
      return Optional.of(new Height(barometric, QNH_DEVIATION, Datum.QNH, true));
    }
    Datum datum = heights.containsKey(Datum.TAKE_OFF) ? Datum.TAKE_OFF : Datum.GROUND;
    double deviation = Math.hypot(GROUND_DEVIATION, GROUND_SLOPE * site.distance());
    return Optional.ofNullable(heights.get(datum))
        .map(metres -> new Height(site.ground() + metres, deviation, datum, true));
  }
}
