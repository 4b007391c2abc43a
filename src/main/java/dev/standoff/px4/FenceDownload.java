package dev.standoff.px4;

import dev.standoff.geo.Geodetic;
import dev.standoff.px4.Wire.Field;
import dev.standoff.site.GeoZone;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Reads the polygons and circles that the vehicle has stored. */
final class FenceDownload {
  private static final int RESULT_SUCCESS = 1;
  private static final int RESULT_BUSY = 4;
  private static final int FENCE_TYPE_INCLUSION = 0;
  private static final int ATTEMPTS = 3;

  /** The server clears a transfer away some milliseconds after it has given the result. */
  private static final Duration LONGEST_BUSY = Duration.ofSeconds(2);

  private static final Duration BUSY_RETRY = Duration.ofMillis(20);

  private FenceDownload() {}

  /**
   * The zones; empty if they could not be read. Any but the {@code known} ones must be read twice:
   * another client's transfer on the same link can get mixed into ours, with no error.
   */
  static Optional<List<GeoZone>> read(Mavsdk server, List<GeoZone> known) {
    List<GeoZone> last = known;
    for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
      Optional<List<GeoZone>> zones = once(server);
      if (zones.isPresent() && zones.get().equals(last)) {
        return zones;
      }
      last = zones.orElse(last);
    }
    return Optional.empty();
  }

  private static Optional<List<GeoZone>> once(Mavsdk server) {
    long start = System.nanoTime();
    Protobuf response;
    int result;
    do {
      response = server.downloadGeofence();
      result = response.message(Field.FENCE_RESULT).integer(Field.FENCE_RESULT_CODE);
    } while (result == RESULT_BUSY
        && !Threads.isOver(LONGEST_BUSY, start)
        && Threads.pause(BUSY_RETRY));
    return result == RESULT_SUCCESS
        ? Optional.of(zonesOf(response.message(Field.FENCE)))
        : Optional.empty();
  }

  private static List<GeoZone> zonesOf(Protobuf fence) {
    List<GeoZone> zones = new ArrayList<>();
    for (Protobuf polygon : fence.messages(Field.FENCE_POLYGONS)) {
      zones.add(
          new GeoZone(
              "polygon " + (zones.size() + 1) + " of the vehicle's geofence",
              polygon.integer(Field.POLYGON_TYPE) == FENCE_TYPE_INCLUSION,
              polygon.messages(Field.POLYGON_POINTS).stream().map(FenceDownload::place).toList(),
              Double.NaN));
    }
    int polygons = zones.size();
    for (Protobuf circle : fence.messages(Field.FENCE_CIRCLES)) {
      zones.add(
          new GeoZone(
              "circle " + (zones.size() - polygons + 1) + " of the vehicle's geofence",
              circle.integer(Field.CIRCLE_TYPE) == FENCE_TYPE_INCLUSION,
              List.of(place(circle.message(Field.CIRCLE_CENTRE))),
              circle.real(Field.CIRCLE_RADIUS)));
    }
    return zones;
  }

  private static Geodetic place(Protobuf point) {
    return new Geodetic(
        point.precise(Field.POINT_LATITUDE), point.precise(Field.POINT_LONGITUDE), 0);
  }
}
