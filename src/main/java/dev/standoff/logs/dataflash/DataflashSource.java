package dev.standoff.logs.dataflash;

import dev.standoff.geo.Geodetic;
import dev.standoff.geo.Vec3;
import dev.standoff.input.InputException;
import dev.standoff.logs.Content;
import dev.standoff.logs.Source;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The flight in an ArduPilot log. Messages and fields are found by name, since their numbers and
 * order change from one release to the next.
 */
public final class DataflashSource implements Source {
  /** The messages of each kind, best first. */
  private static final List<String> POSITIONS = List.of("POS", "GPS", "GPS2");

  private static final List<String> BATTERIES = List.of("BAT", "CURR", "BAT2", "CUR2");
  private static final List<String> WINDS = List.of("XKF2", "NKF2", "EKF2");

  /** PX4's old logger has the same framing, and these messages. */
  private static final List<String> OF_PX4 = List.of("TIME", "LPOS", "GPOS");

  private static final Set<String> NAMES =
      Stream.of(POSITIONS, BATTERIES, WINDS, OF_PX4)
          .flatMap(List::stream)
          .collect(Collectors.toSet());
  private static final int FIX_3D = 3;
  private static final int MOST_INSTANCES = 16;

  /** One sensor's messages, or one estimator's. */
  private record Series(String name, int instance) {
    static Series of(DataflashMessage message) {
      int instance = (int) message.number("I", "INST", "INSTANCE", "C");
      return new Series(message.format().name(), Math.max(0, Math.min(instance, MOST_INSTANCES)));
    }
  }

  private final Content content;
  private final DataflashReader reader;
  private final List<String> notes;

  /** How many usable messages each series has. */
  private final Map<Series, Long> counts = new HashMap<>();

  private final Set<Series> withRelativeHeight = new HashSet<>();
  private boolean ofPx4;
  private final Series position;
  private final @Nullable Series battery;
  private final @Nullable Series wind;

  private DataflashSource(Content content, DataflashReader reader) throws IOException {
    this.content = content;
    this.reader = reader;
    notes = new ArrayList<>(reader.scan(content, NAMES, this::survey));
    Series best = best(POSITIONS);
    if (best == null && ofPx4) {
      throw new InputException(
          "This is a .px4log of PX4's former logger, sdlog2. Convert it to CSV with sdlog2_dump.py,"
              + " and give --columns t=TIME_StartTime[us],lat=GPOS_Lat,lon=GPOS_Lon,z=GPOS_Alt.");
    }
    if (best == null) {
      notes.add(
          "This ArduPilot log has no POS or GPS message with a fix, so there is nothing to follow.");
      throw new InputException(String.join(" ", notes));
    }
    position = best;
    battery = best(BATTERIES);
    wind = best(WINDS);
    if (!position.name.equals("POS")) {
      notes.add("Took %s, for want of the estimator's POS.".formatted(position.name));
    }
  }

  public static DataflashSource ofBinary(Content content) throws IOException {
    return new DataflashSource(content, BinaryMessages::scan);
  }

  public static DataflashSource ofText(Content content) throws IOException {
    return new DataflashSource(content, TextMessages::scan);
  }

  /** Whether a file that begins with these bytes is a binary log. */
  public static boolean recognisesBinary(byte[] head) {
    return BinaryMessages.recognises(head);
  }

  /** Whether a file that begins with these characters is a log as text. */
  public static boolean recognisesText(String head) {
    return TextMessages.recognises(head);
  }

  private void survey(DataflashMessage message) {
    Series series = Series.of(message);
    boolean usable;
    if (POSITIONS.contains(series.name)) {
      usable = hasFix(message);
      if (usable && Math.abs(relativeHeight(message)) > 0) {
        withRelativeHeight.add(series);
      }
    } else if (BATTERIES.contains(series.name)) {
      usable = message.number("VOLT") > 0 && Math.abs(message.number("CURR")) > 0;
    } else {
      usable = windIn(message).norm() > 0;
      ofPx4 |= OF_PX4.contains(series.name);
    }
    if (usable) {
      counts.merge(series, 1L, Long::sum);
    }
  }

  /** The best series that is no mere scrap: it has a tenth of the messages of the fullest. */
  private @Nullable Series best(List<String> names) {
    List<Map.Entry<Series, Long>> found =
        counts.entrySet().stream().filter(entry -> names.contains(entry.getKey().name)).toList();
    long most = found.stream().mapToLong(Map.Entry::getValue).max().orElse(0);
    return found.stream()
        .filter(entry -> 10 * entry.getValue() >= most)
        .map(Map.Entry::getKey)
        .min(
            Comparator.<Series>comparingInt(series -> names.indexOf(series.name))
                .thenComparingInt(Series::instance))
        .orElse(null);
  }

  @Override
  public void feed(Sink sink) throws IOException {
    notes.forEach(sink::note);
    reader.scan(content, NAMES, new Pass(sink)::take);
  }

  /** One reading of the messages. */
  private final class Pass {
    private final Sink sink;
    private double lastFix = Double.NaN;
    private boolean sinceBoot = true;

    Pass(Sink sink) {
      this.sink = sink;
    }

    void take(DataflashMessage message) {
      Series series = Series.of(message);
      if (series.equals(position) && hasFix(message)) {
        sinceBoot = message.has("TIMEUS") || message.has("T");
        lastFix = seconds(message);
        double height =
            withRelativeHeight.contains(series) ? relativeHeight(message) : message.number("ALT");
        sink.geodetic(lastFix, new Geodetic(message.number("LAT"), message.number("LNG"), height));
      } else if (series.equals(battery)) {
        sink.battery(timeOf(message), electrical(message, "VOLT"), electrical(message, "CURR"));
      } else if (series.equals(wind)) {
        sink.wind(timeOf(message), windIn(message));
      }
    }

    /** The oldest logs stamp only their fixes, or stamp them by another clock than the rest. */
    private double timeOf(DataflashMessage message) {
      double own = seconds(message);
      return sinceBoot && !Double.isNaN(own) ? own : lastFix;
    }
  }

  /** In GPS messages before TimeUS, T is the time since boot, and TimeMS that of the GPS week. */
  private static double seconds(DataflashMessage message) {
    return message.has("TIMEUS")
        ? message.number("TIMEUS") / 1e6
        : message.number("T", "TIMEMS", "TIME") / 1e3;
  }

  private static boolean hasFix(DataflashMessage message) {
    return !(message.number("STATUS") < FIX_3D)
        && message.has("LAT")
        && message.has("LNG")
        && (message.number("LAT") != 0 || message.number("LNG") != 0);
  }

  /** Older GPS messages carry the autopilot's own height, which is steadier than the receiver's. */
  private static double relativeHeight(DataflashMessage message) {
    return message.format().name().equals("POS") ? Double.NaN : message.number("RELALT", "RALT");
  }

  /**
   * Older releases log volts and amperes as whole hundredths, under a type that does not say so.
   */
  private static double electrical(DataflashMessage message, String field) {
    return message.number(field) / (message.format().isPlainInteger(field) ? 100 : 1);
  }

  private static Vec3 windIn(DataflashMessage message) {
    return new Vec3(message.number("VWE"), message.number("VWN"), 0);
  }
}
