package dev.standoff.logs.srt;

import dev.standoff.geo.Geodetic;
import dev.standoff.input.InputException;
import dev.standoff.logs.Content;
import dev.standoff.logs.Source;
import dev.standoff.logs.Text;
import dev.standoff.logs.srt.Cue.Angles;
import dev.standoff.logs.srt.Cue.HeightField;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The flight in a DJI video's subtitles: one sample for each cue with a fix. */
public final class SrtSource implements Source {
  private static final String LATITUDE_FIRST = "latlon=gps";
  private static final String LONGITUDE_FIRST = "lonlat=gps";
  private static final int COARSE_DECIMALS = 4;

  /** The video keeps real time if it is within this share of the clock, and a stamp's rounding. */
  private static final double CLOCK_TOLERANCE = 0.05;

  private static final double CLOCK_ROUNDING_S = 2;
  private static final double LONGEST_VIDEO_S = 86_400;

  private final Content content;
  private final List<String> notes = new ArrayList<>();
  private final Map<HeightField, Long> heights = new EnumMap<>(HeightField.class);
  private long cues;
  private long fixes;
  private long unlabelled;
  private long firstIsNoLatitude;
  private long secondIsNoLatitude;
  private long usuallyLatitudeFirst;
  private long withVideoTime;
  private long withClock;
  private int decimals;
  private @Nullable Cue firstClocked;
  private @Nullable Cue lastClocked;

  private final boolean latitudeFirst;
  private final boolean byClock;
  private final @Nullable HeightField height;

  /** The only {@code columns} that it takes say which angle of {@code GPS(a,b)} is which. */
  public SrtSource(Content content, @Nullable String columns) throws IOException {
    this.content = content;
    Cues.scan(content, this::survey);
    if (fixes == 0) {
      throw new InputException(
          "No cue of these subtitles has a position fix, so there is nothing to follow. Some DJI"
              + " models write none: export the flight record as CSV instead.");
    }
    latitudeFirst = columns == null ? settleOrder() : orderIn(columns);
    byClock = settleClock();
    height =
        Arrays.stream(HeightField.values())
            .filter(field -> 2 * heights.getOrDefault(field, 0L) >= fixes)
            .findFirst()
            .orElse(null);
    if (height == null) {
      notes.add("It has no heights, so z is 0 throughout.");
    }
    if (decimals <= COARSE_DECIMALS) {
      notes.add("Its angles have only four decimals, so the track moves in steps of up to 11 m.");
    }
  }

  /** Whether a file that begins with these characters is a subtitle file. */
  public static boolean recognises(String head) {
    return Cues.recognises(head);
  }

  private void survey(Cue cue) {
    cues++;
    Angles angles = cue.angles();
    if (angles == null) {
      return;
    }
    fixes++;
    decimals = Math.max(decimals, angles.decimals());
    if (!angles.labelled()) {
      unlabelled++;
      firstIsNoLatitude += Math.abs(angles.first()) > 90 ? 1 : 0;
      secondIsNoLatitude += Math.abs(angles.second()) > 90 ? 1 : 0;
      usuallyLatitudeFirst += angles.latitudeFirst() ? 1 : 0;
    }
    for (HeightField field : HeightField.values()) {
      heights.merge(field, Double.isNaN(cue.height(field)) ? 0L : 1L, Long::sum);
    }
    withVideoTime += Double.isNaN(cue.videoTime()) ? 0 : 1;
    if (!Double.isNaN(cue.clockMillis())) {
      withClock++;
      firstClocked = firstClocked == null ? cue : firstClocked;
      lastClocked = cue;
    }
  }

  /** An angle past 90° is a longitude. Failing that, the generation of the subtitles decides. */
  private boolean settleOrder() {
    if (2 * Math.max(firstIsNoLatitude, secondIsNoLatitude) >= unlabelled) {
      return secondIsNoLatitude > firstIsNoLatitude;
    }
    boolean usual = 2 * usuallyLatitudeFirst > unlabelled;
    notes.add(
        "Read GPS(...) as %s, as is usual in this kind of subtitle. --columns %s swaps them."
            .formatted(
                usual ? "latitude, longitude" : "longitude, latitude",
                usual ? LONGITUDE_FIRST : LATITUDE_FIRST));
    return usual;
  }

  private static boolean orderIn(String columns) {
    String choice = columns.strip().toLowerCase(Locale.ROOT);
    if (!choice.equals(LATITUDE_FIRST) && !choice.equals(LONGITUDE_FIRST)) {
      throw new InputException(
          "This is a subtitle file, for which --columns takes only %s or %s."
              .formatted(LATITUDE_FIRST, LONGITUDE_FIRST));
    }
    return choice.equals(LATITUDE_FIRST);
  }

  /**
   * The video's time is the finer and steadier, but is not the flight's in slow motion or a cut.
   */
  private boolean settleClock() {
    if (firstClocked == null || lastClocked == null || withClock < 0.9 * fixes) {
      return false;
    }
    double clock = (lastClocked.clockMillis() - firstClocked.clockMillis()) / 1e3;
    double video = lastClocked.videoTime() - firstClocked.videoTime();
    boolean differs =
        clock > 0
            && clock < LONGEST_VIDEO_S
            && Math.abs(video - clock) > CLOCK_ROUNDING_S + CLOCK_TOLERANCE * clock;
    if (differs) {
      notes.add(
          "The video lasts %s s but its clock %s s: took the clock's times."
              .formatted(Text.brief(video), Text.brief(clock)));
    }
    return differs || 2 * withVideoTime < withClock;
  }

  @Override
  public void feed(Sink sink) throws IOException {
    notes.forEach(sink::note);
    // Whole seconds stay whole, and the first time does not pass for an unset one.
    double originMillis =
        firstClocked == null ? 0 : Math.floor(firstClocked.clockMillis() / 1e3 - 1) * 1e3;
    long[] taken = {0};
    Cues.scan(
        content,
        cue -> {
          Angles angles = cue.angles();
          double time = byClock ? (cue.clockMillis() - originMillis) / 1e3 : cue.videoTime();
          double up = height == null ? 0 : cue.height(height);
          if (angles != null && !Double.isNaN(time + up)) {
            taken[0]++;
            sink.geodetic(
                time,
                angles.labelled() || latitudeFirst
                    ? new Geodetic(angles.first(), angles.second(), up)
                    : new Geodetic(angles.second(), angles.first(), up));
          }
        });
    if (taken[0] < cues) {
      sink.note(
          "Skipped " + Text.count(cues - taken[0], "cue") + " without a fix, a height or a time.");
    }
  }
}
