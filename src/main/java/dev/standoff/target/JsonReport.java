package dev.standoff.target;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import dev.standoff.geo.Covariance;
import dev.standoff.geo.Vec3;
import dev.standoff.input.InputException;
import dev.standoff.target.Parsed.Refusal;
import dev.standoff.target.Parsed.Report;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads one line of JSON as a report. */
final class JsonReport {
  private static final JsonMapper JSON =
      JsonMapper.builder()
          .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
          .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS, JsonReadFeature.ALLOW_TRAILING_COMMA)
          .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
          .build();
  private static final Pattern COMPACT_ZONE = Pattern.compile("([-+]\\d\\d)(\\d\\d)$");
  private static final Pattern ID = Pattern.compile("[^\\p{C}\\p{Zl}\\p{Zp}\\x{FFFD}]{0,64}");

  /** A time past this is a date in a smaller unit than the second. */
  private static final double LATEST_EPOCH_S = 1e11;

  private final JsonFields fields;

  private JsonReport(JsonFields fields) {
    this.fields = fields;
  }

  static Parsed parse(String line) {
    try {
      return new JsonReport(new JsonFields(JSON.readTree(line))).report();
    } catch (JsonProcessingException e) {
      return new Refusal(Drop.MALFORMED, "a line must hold one JSON object, with each field once");
    } catch (InputException e) {
      return new Refusal(Drop.MALFORMED, String.valueOf(e.getMessage()));
    }
  }

  private Parsed report() {
    if (JsonDetection.isOne(fields)) {
      return JsonDetection.read(fields)
          .<Parsed>map(
              seen -> new Report(Parsed.Kind.PICTURE, AircraftId.of(""), stamp(), seen, null, null))
          .orElse(new Parsed.NothingSeen());
    }
    Place place = place();
    if (place instanceof Place.Relative relative && relative.offset().norm() < Place.NEAREST_M) {
      return new Refusal(Drop.NO_RANGE, "its range is 0");
    }
    if (place instanceof Place.Global global && !global.hasFix()) {
      return new Refusal(Drop.NO_FIX, "latitude and longitude are both 0");
    }
    Vec3 velocity =
        fields.has("vx") && fields.has("vy") && fields.has("vz") ? vector("vx", "vy", "vz") : null;
    return new Report(Parsed.Kind.JSON, AircraftId.of(id()), stamp(), place, velocity, accuracy());
  }

  private Place place() {
    return switch (oneOf("x", "lat", "bearing", "relative_bearing")) {
      case "x" -> new Place.Local(vector("x", "y", "z"));
      case "lat" -> global();
      case "bearing" -> new Place.Relative(offset("bearing"), false);
      case "relative_bearing" -> new Place.Relative(offset("relative_bearing"), true);
      default ->
          throw new InputException(
              "it needs x, y and z; lat, lon and alt; bearing, elevation and range; or box");
    };
  }

  private Place global() {
    boolean ellipsoid = fields.has("alt_ellipsoid") && !fields.has("alt");
    return new Place.Global(
        fields.number("lat", -90, 90),
        fields.number("lon", -180, 180),
        ellipsoid
            ? Map.of(Place.Datum.ELLIPSOID, fields.number("alt_ellipsoid"))
            : Map.of(Place.Datum.SEA_LEVEL, fields.number("alt")));
  }

  private Vec3 offset(String bearing) {
    double range = fields.number("range", 0, 50_000);
    double elevation = Math.toRadians(fields.number("elevation", -90, 90));
    return Vec3.polar(
            range * Math.cos(elevation), Math.toRadians(90 - fields.number(bearing, -360, 360)))
        .withZ(range * Math.sin(elevation));
  }

  private Stamp stamp() {
    if (fields.has("age")) {
      return new Stamp(Stamp.Base.AGE, fields.number("age", 0, 86_400));
    }
    JsonNode time = fields.get("t");
    if (time == null) {
      return Stamp.NONE;
    }
    if (time.isTextual() && Double.isNaN(JsonFields.valueOf(time))) {
      return date(time.textValue().strip());
    }
    double seconds = fields.number("t");
    for (int i = 0; i < 3 && seconds > LATEST_EPOCH_S; i++) {
      seconds /= 1000;
    }
    if (Math.abs(seconds) > LATEST_EPOCH_S) {
      throw new InputException("\"t\" is too large to be a time");
    }
    return Stamp.ofClock(seconds);
  }

  private static Stamp date(String text) {
    try {
      String iso = COMPACT_ZONE.matcher(text.replace(' ', 'T')).replaceFirst("$1:$2");
      Instant instant = OffsetDateTime.parse(iso).toInstant();
      return new Stamp(Stamp.Base.EPOCH, instant.getEpochSecond() + instant.getNano() / 1e9);
    } catch (DateTimeParseException e) {
      throw new InputException(
          "\"t\" must be seconds, or a date with its zone such as 2026-05-04T10:15:30.2Z", e);
    }
  }

  private String id() {
    JsonNode id = fields.get("id");
    if (id == null) {
      return "";
    }
    boolean whole = id.canConvertToExactIntegral();
    String text = whole ? id.bigIntegerValue().toString() : id.asText();
    if (!(whole || id.isTextual()) || !ID.matcher(text).matches()) {
      throw new InputException(
          "\"id\" must be a whole number, or up to 64 printable characters in UTF-8");
    }
    return text.strip();
  }

  /** Zero is how many detectors say that they do not know. */
  private @Nullable Covariance accuracy() {
    double horizontal = fields.has("accuracy") ? fields.number("accuracy", 0, 10_000) : 0;
    double vertical =
        fields.has("vertical_accuracy") ? fields.number("vertical_accuracy", 0, 10_000) : 0;
    return horizontal > 0
        ? Covariance.ofDeviations(horizontal, vertical > 0 ? vertical : horizontal)
        : null;
  }

  /** Which of these fields is present; empty if none is. */
  private String oneOf(String... names) {
    String found = "";
    for (String name : names) {
      if (fields.has(name) && !found.isEmpty()) {
        throw new InputException("it has both \"" + found + "\" and \"" + name + "\"; send one");
      }
      found = fields.has(name) ? name : found;
    }
    return found;
  }

  private Vec3 vector(String x, String y, String z) {
    return new Vec3(fields.number(x), fields.number(y), fields.number(z));
  }
}
