package dev.standoff.logs.tlog;

import dev.standoff.geo.Geodetic;
import dev.standoff.geo.Vec3;
import dev.standoff.input.InputException;
import dev.standoff.logs.Content;
import dev.standoff.logs.Source;
import dev.standoff.logs.Text;
import dev.standoff.mavlink.MavlinkFrame;
import dev.standoff.mavlink.MavlinkFramer;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * One system's flight in a MAVLink telemetry log. Offsets are those of the messages' wire order.
 */
public final class TlogSource implements Source {
  private static final int SYS_STATUS = 1;
  private static final int GPS_RAW_INT = 24;
  private static final int LOCAL_POSITION_NED = 32;
  private static final int GLOBAL_POSITION_INT = 33;

  /** The messages that are read, each with the byte that seeds its checksum. */
  private static final Map<Integer, Integer> CRC_EXTRAS =
      Map.of(SYS_STATUS, 124, GPS_RAW_INT, 24, LOCAL_POSITION_NED, 185, GLOBAL_POSITION_INT, 104);

  /** The messages that can give a track, best first. */
  private static final List<Integer> POSITIONS =
      List.of(GLOBAL_POSITION_INT, LOCAL_POSITION_NED, GPS_RAW_INT);

  private static final int FIX_3D = 3;

  private record Series(int system, int component, int message) {
    static Series of(MavlinkFrame frame) {
      return new Series(frame.system(), frame.component(), frame.message());
    }
  }

  private final Content content;
  private final Map<Series, Long> fixes = new HashMap<>();
  private final boolean[] hasHeightAboveHome = new boolean[256];
  private final List<String> notes = new ArrayList<>();
  private final Series chosen;

  public TlogSource(Content content, @Nullable Integer system) throws IOException {
    this.content = content;
    MavlinkFramer finished = scan(this::survey);
    if (finished.wasCut()) {
      notes.add("The log was cut short; all its whole messages were read.");
    }
    if (finished.damagedBytes() > 0) {
      notes.add("Passed over " + Text.count(finished.damagedBytes(), "damaged byte") + ".");
    }
    chosen = choose(system);
    if (chosen.message != GLOBAL_POSITION_INT) {
      notes.add(
          "Took %s, for want of GLOBAL_POSITION_INT."
              .formatted(chosen.message == GPS_RAW_INT ? "GPS_RAW_INT" : "LOCAL_POSITION_NED"));
    }
  }

  /** Whether a file that begins with these bytes is a tlog. */
  public static boolean recognises(byte[] head) {
    return MavlinkFramer.recognisesTlog(head);
  }

  private void survey(MavlinkFrame frame) {
    if (position(frame, 0, Sink.NONE)) {
      fixes.merge(Series.of(frame), 1L, Long::sum);
      hasHeightAboveHome[frame.system()] |=
          frame.message() == GLOBAL_POSITION_INT && frame.payload().getInt(16) != 0;
    }
  }

  private Series choose(@Nullable Integer wanted) {
    Comparator<Series> bestFirst =
        Comparator.<Series>comparingInt(series -> POSITIONS.indexOf(series.message))
            .thenComparingLong(series -> -fixesOf(series))
            .thenComparingInt(Series::system)
            .thenComparingInt(Series::component);
    List<Series> ranked = fixes.keySet().stream().sorted(bestFirst).toList();
    if (ranked.isEmpty()) {
      throw new InputException("No system in the log has a fix, so there is nothing to follow.");
    }
    SortedMap<Integer, Series> systems = new TreeMap<>();
    ranked.forEach(series -> systems.putIfAbsent(series.system, series));
    String listed =
        systems.values().stream()
            .map(series -> series.system + " (" + Text.count(fixesOf(series), "position") + ")")
            .collect(Collectors.joining(", "));
    Series best = wanted == null ? ranked.get(0) : systems.get(wanted);
    if (best == null) {
      throw new InputException(
          "System %s has no position in this log. Give --system one of: %s."
              .formatted(wanted, listed));
    }
    if (wanted == null && systems.size() > 1) {
      notes.add("Took system %s of: %s. --system picks another.".formatted(best.system, listed));
    }
    return best;
  }

  private long fixesOf(Series series) {
    return fixes.getOrDefault(series, 0L);
  }

  @Override
  public void feed(Sink sink) throws IOException {
    notes.forEach(sink::note);
    TlogClock clock = new TlogClock();
    scan(
        frame -> {
          if (Series.of(frame).equals(chosen)) {
            position(frame, clock.ofStamped(vehicleUs(frame), frame.arrivalUs()), sink);
          } else if (frame.system() == chosen.system && frame.message() == SYS_STATUS) {
            battery(frame.payload(), clock.ofUnstamped(frame.arrivalUs()), sink);
          }
        });
    if (clock.restarts() > 0) {
      sink.note(
          "The vehicle's clock stepped back %s; the ground station's clock bridges that."
              .formatted(Text.count(clock.restarts(), "time")));
    }
  }

  private static long vehicleUs(MavlinkFrame frame) {
    return frame.message() == GPS_RAW_INT
        ? frame.payload().getLong(0)
        : 1000 * Integer.toUnsignedLong(frame.payload().getInt(0));
  }

  /**
   * Passes on the frame's position, and says whether it had one. Height above home is preferred:
   * ArduPilot's height above sea level leaps by the ground's elevation when it sets home.
   */
  private boolean position(MavlinkFrame frame, double time, Sink sink) {
    ByteBuffer fields = frame.payload();
    return switch (frame.message()) {
      case GLOBAL_POSITION_INT ->
          place(fields, 4, hasHeightAboveHome[frame.system()] ? 16 : 12, time, sink);
      case GPS_RAW_INT -> fields.get(28) >= FIX_3D && place(fields, 8, 16, time, sink);
      case LOCAL_POSITION_NED -> {
        Vec3 position = new Vec3(fields.getFloat(8), fields.getFloat(4), 0 - fields.getFloat(12));
        sink.local(time, position);
        yield position.isFinite();
      }
      default -> false;
    };
  }

  private static boolean place(
      ByteBuffer fields, int latitudeAt, int heightAt, double time, Sink sink) {
    int latitude = fields.getInt(latitudeAt);
    int longitude = fields.getInt(latitudeAt + Integer.BYTES);
    if (latitude == 0 && longitude == 0) {
      return false;
    }
    sink.geodetic(
        time, new Geodetic(latitude / 1e7, longitude / 1e7, fields.getInt(heightAt) / 1e3));
    return true;
  }

  /** A field of all ones means that there is no such sensor. */
  private static void battery(ByteBuffer fields, double time, Sink sink) {
    short millivolts = fields.getShort(14);
    short centiamperes = fields.getShort(16);
    if (millivolts != -1 && centiamperes != -1) {
      sink.battery(time, Short.toUnsignedInt(millivolts) / 1e3, centiamperes / 1e2);
    }
  }

  private MavlinkFramer scan(Consumer<MavlinkFrame> each) throws IOException {
    try (InputStream in = content.open()) {
      MavlinkFramer frames = MavlinkFramer.ofTlog(in, CRC_EXTRAS);
      for (MavlinkFrame frame = frames.next(); frame != null; frame = frames.next()) {
        each.accept(frame);
      }
      return frames;
    }
  }
}
