package dev.standoff.config;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import dev.standoff.geo.Geodetic;
import dev.standoff.geo.LocalFrame;
import dev.standoff.input.Encoding;
import dev.standoff.input.InputException;
import dev.standoff.input.Untrusted;
import dev.standoff.site.GeoZone;
import dev.standoff.site.Site;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The geofence of a QGroundControl {@code .plan}. Its mission and rally points play no part.
 *
 * @param home the planned home; null if the file has none
 */
public record SitePlan(String name, List<GeoZone> zones, @Nullable Geodetic home) {
  /** A survey of many thousand waypoints is still far smaller. */
  private static final int MOST_BYTES = 32 << 20;

  private static final JsonMapper JSON =
      JsonMapper.builder()
          .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
          .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
          .build();

  /** Reads and checks a file, or throws an {@link InputException} that says what is wrong. */
  public static SitePlan read(Path file) {
    String name = Untrusted.printable(file.toString());
    JsonNode plan = parse(file, name);
    if (!plan.path("fileType").asText().equalsIgnoreCase("Plan")) {
      throw notAPlan(name, "it lacks \"fileType\": \"Plan\"");
    }
    JsonNode fence = plan.path("geoFence");
    List<GeoZone> zones = new ArrayList<>();
    int count = 0;
    for (JsonNode polygon : listIn(fence, "polygons", name)) {
      zones.add(polygon("polygon " + ++count + " of " + name, polygon));
    }
    count = 0;
    for (JsonNode circle : listIn(fence, "circles", name)) {
      zones.add(circle("circle " + ++count + " of " + name, circle));
    }
    if (!fence.path("polygon").isEmpty()) {
      // Version 1 of the format had a single polygon, to stay inside.
      zones.add(new GeoZone("the polygon of " + name, true, corners(name, fence), Double.NaN));
    }
    if (zones.isEmpty()) {
      throw new InputException(
          name
              + " has no geofence. Draw one under Plan, Fence in QGroundControl, or leave out --site.");
    }
    // Whatever is wrong with the shapes shows now, and not once there is a vehicle.
    GeoZone.site(zones, new LocalFrame(zones.get(0).corners().get(0))::toLocal);
    return new SitePlan(
        name, List.copyOf(zones), place(plan.path("mission").path("plannedHomePosition")));
  }

  /** The site with the planned home at x = y = 0. */
  public Site aboutHome() {
    if (home == null || (home.latitudeDeg() == 0 && home.longitudeDeg() == 0)) {
      throw new InputException(
          name
              + " has no planned home, which a simulation takes for x = y = 0. Add a Launch position in QGroundControl.");
    }
    return GeoZone.site(zones, new LocalFrame(home)::toLocal);
  }

  private static JsonNode parse(Path file, String name) {
    try (InputStream in = Files.newInputStream(file)) {
      byte[] bytes = in.readNBytes(MOST_BYTES + 1);
      if (bytes.length > MOST_BYTES) {
        throw notAPlan(name, "it is larger than 32 MB");
      }
      return JSON.readTree(Encoding.decode(bytes));
    } catch (JsonProcessingException e) {
      var at = e.getLocation();
      throw notAPlan(
          name, "it is not sound JSON" + (at == null ? "" : ", at line " + at.getLineNr()));
    } catch (IOException e) {
      throw new InputException(
          "Cannot read " + name + ". Check that --site names a file that you may read.", e);
    }
  }

  private static JsonNode listIn(JsonNode fence, String key, String name) {
    JsonNode list = fence.path(key);
    if (!list.isArray() && !list.isMissingNode()) {
      throw notAPlan(name, "geoFence." + key + " is not a list");
    }
    return list;
  }

  private static GeoZone polygon(String name, JsonNode zone) {
    return new GeoZone(name, inclusion(name, zone), corners(name, zone), Double.NaN);
  }

  private static List<Geodetic> corners(String name, JsonNode zone) {
    List<Geodetic> corners = new ArrayList<>();
    zone.path("polygon").forEach(corner -> corners.add(required(name, corner)));
    if (corners.isEmpty()) {
      throw unsound(name, "it has no corners");
    }
    return corners;
  }

  private static GeoZone circle(String name, JsonNode zone) {
    JsonNode radius = zone.path("circle").path("radius");
    if (!radius.isNumber()) {
      throw unsound(name, "its radius is not a number");
    }
    return new GeoZone(
        name,
        inclusion(name, zone),
        List.of(required(name, zone.path("circle").path("center"))),
        radius.doubleValue());
  }

  /** A guess here could turn a zone inside out. */
  private static boolean inclusion(String name, JsonNode zone) {
    if (!zone.path("inclusion").isBoolean()) {
      throw unsound(name, "its \"inclusion\" is not true or false");
    }
    return zone.path("inclusion").booleanValue();
  }

  private static Geodetic required(String name, JsonNode pair) {
    Geodetic place = place(pair);
    if (place == null) {
      throw unsound(name, "one of its places is not [latitude, longitude] in degrees");
    }
    return place;
  }

  private static @Nullable Geodetic place(JsonNode pair) {
    Geodetic place = new Geodetic(pair.path(0).doubleValue(), pair.path(1).doubleValue(), 0);
    return pair.path(0).isNumber() && pair.path(1).isNumber() && place.isValid() ? place : null;
  }

  private static InputException unsound(String zone, String why) {
    return new InputException(
        "Cannot keep to %s: %s. Save the plan again from QGroundControl.".formatted(zone, why));
  }

  private static InputException notAPlan(String name, String why) {
    return new InputException(
        "%s is not a QGroundControl plan: %s. Give --site a .plan file.".formatted(name, why));
  }
}
