package dev.standoff.target;

import com.fasterxml.jackson.databind.JsonNode;
import dev.standoff.input.InputException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads where in the picture a line of JSON says that a detector saw something. */
final class JsonDetection {
  /** Left, top, right and bottom. */
  private static final List<String> CORNERS = List.of("box", "xyxy", "xyxyn");

  /** The centre, the width and the height. */
  private static final List<String> CENTRED = List.of("cxcywh", "xywhn");

  private static final String POINT = "point";

  /** Each of these means one thing to some detectors, and another to the rest. */
  private static final List<String> AMBIGUOUS = List.of("bbox", "xywh");

  private static final List<String> KEYS =
      Stream.of(CORNERS, CENTRED, List.of(POINT), AMBIGUOUS).flatMap(List::stream).toList();
  private static final List<String> OF_A_POSITION =
      List.of("z", "lat", "bearing", "relative_bearing");
  private static final List<String> CORNER_NAMES = List.of("x1", "y1", "x2", "y2");

  /** A box in shares may overhang the picture, though not by half of it. More must be pixels. */
  private static final double LARGEST_SHARE = 1.5;

  private static final int MOST_PIXELS = 100_000;

  private JsonDetection() {}

  /** A line that has a position is read for that, whatever else it holds. */
  static boolean isOne(JsonFields fields) {
    return KEYS.stream().anyMatch(fields::mentions)
        && OF_A_POSITION.stream().noneMatch(fields::has);
  }

  /** Empty if the detector says that it saw nothing: null, an empty list, or all zeros. */
  static Optional<Place.InPicture> read(JsonFields fields) {
    String key = KEYS.stream().filter(fields::has).findFirst().orElse("");
    if (AMBIGUOUS.contains(key)) {
      throw new InputException(
          "detectors differ on what \"%s\" holds; send \"box\": [left, top, right, bottom], or \"cxcywh\": [centre x, centre y, width, height]"
              .formatted(key));
    }
    JsonNode node = fields.get(key);
    double[] numbers = node == null ? new double[0] : numbers(key, node);
    if (Arrays.stream(numbers).allMatch(number -> number == 0)) {
      return Optional.empty();
    }
    boolean sized = fields.has("image_width") || fields.has("image_height");
    double width = sized ? fields.number("image_width", 2, MOST_PIXELS) : Double.NaN;
    double height = sized ? fields.number("image_height", 2, MOST_PIXELS) : Double.NaN;
    Box box = box(key, numbers);
    if (Arrays.stream(numbers).anyMatch(number -> number > LARGEST_SHARE)) {
      if (!sized) {
        throw new InputException(
            "\"%s\" seems to be in pixels; add \"image_width\" and \"image_height\", or send shares of the picture from 0 to 1"
                .formatted(key));
      }
      box = box.over(width, height);
    }
    if (!box.isInPicture()) {
      throw new InputException("\"%s\" lies outside the picture".formatted(key));
    }
    return Optional.of(
        new Place.InPicture(
            box,
            range(fields),
            new Optics(fov(fields), width / height),
            frame(fields),
            Place.InPicture.ANY_CAMERA));
  }

  private static double[] numbers(String key, JsonNode given) {
    boolean nested = given.path(0).isArray();
    if (nested && given.size() > 1) {
      throw new InputException(
          "\"%s\" holds several detections; send each on a line of its own".formatted(key));
    }
    JsonNode node = nested ? given.path(0) : given;
    if (node.isArray() && node.isEmpty()) {
      return new double[0];
    }
    Stream<JsonNode> items =
        node.isArray()
            ? IntStream.range(0, node.size()).mapToObj(node::path)
            : CORNER_NAMES.stream().filter(name -> CORNERS.contains(key)).map(node::path);
    double[] numbers = items.mapToDouble(JsonFields::valueOf).toArray();
    if (numbers.length != (key.equals(POINT) ? 2 : 4)
        || !Arrays.stream(numbers).allMatch(Double::isFinite)) {
      throw new InputException("\"%s\" must be the numbers %s".formatted(key, form(key)));
    }
    return numbers;
  }

  private static Box box(String key, double[] n) {
    Box box;
    if (key.equals(POINT)) {
      box = Box.around(n[0], n[1], 0, 0);
    } else {
      box =
          CENTRED.contains(key)
              ? Box.around(n[0], n[1], n[2], n[3])
              : new Box(n[0], n[1], n[2], n[3]);
    }
    if (!box.isOrdered()) {
      throw new InputException(
          "\"%s\" has a negative width or height; it must be %s".formatted(key, form(key)));
    }
    return box;
  }

  private static String form(String key) {
    if (key.equals(POINT)) {
      return "[x, y]";
    }
    return CENTRED.contains(key)
        ? "[centre x, centre y, width, height]"
        : "[left, top, right, bottom]";
  }

  /** A rangefinder that gets no echo gives zero, a negative number or infinity. */
  private static double range(JsonFields fields) {
    JsonNode node = fields.get("range");
    if (node == null || Double.isInfinite(JsonFields.valueOf(node))) {
      return Double.NaN;
    }
    double range = fields.number("range");
    return range >= Place.NEAREST_M ? range : Double.NaN;
  }

  private static double fov(JsonFields fields) {
    return fields.has("fov")
        ? fields.number("fov", Optics.NARROWEST_DEG, Optics.WIDEST_DEG)
        : Double.NaN;
  }

  /** A "frame" that is no number names a frame of reference, and is the same in every line. */
  private static String frame(JsonFields fields) {
    JsonNode frame = fields.get("frame");
    JsonNode time = fields.get("t");
    if (frame != null && !Double.isNaN(JsonFields.valueOf(frame))) {
      return frame.asText();
    }
    return time == null ? "" : time.asText();
  }
}
