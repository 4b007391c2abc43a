package dev.standoff.logs.srt;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * One subtitle. DJI has written its position in three ways:
 *
 * <pre>
 * GPS(8.5455,47.3977,16) BAROMETER:1.9     longitude, latitude, satellites
 * GPS(47.3977,8.5455,0.0M) BAROMETER:1.9M  latitude, longitude, a height that is always zero
 * [latitude: 47.397742] [longitude: 8.545594] [rel_alt: 1.900 abs_alt: 490.100]
 * </pre>
 *
 * @param videoTime seconds into the video, or NaN
 * @param text in lower case
 */
record Cue(double videoTime, String text) {
  private static final String NUMBER = "([+-]?\\d{1,9}+(?:[.,]\\d{1,20}+)?+)";

  /** What follows a value in brackets shows that the file was not cut inside it. */
  private static final String BRACKETED = " *+: *+" + NUMBER + "(?=[] ,m])";

  /** A bare value may end the file, and is whole if it has its decimals. */
  private static final String UNCUT = "(?:(?<=[.,]\\d{1,20})|(?=[^.,]))";

  private static final Pattern LATITUDE = Pattern.compile("latitude" + BRACKETED);
  private static final Pattern LONGITUDE = Pattern.compile("longt?itude" + BRACKETED);
  private static final Pattern TUPLE =
      Pattern.compile(
          "(?:gps|rtk) *+\\( *+([+-]?\\d{1,3}\\.\\d{1,20}) *+, *+([+-]?\\d{1,3}\\.\\d{1,20}) *+"
              + "(?:, *+[+-]?[\\d.]*+ *+(m)? *+)?\\)( *+barometer\\()?");
  private static final Pattern DATE_TIME =
      Pattern.compile(
          "(\\d{4})[-./](\\d\\d?)[-./](\\d\\d?)[ t]++(\\d\\d?):(\\d\\d):(\\d\\d)(?:[.,:](\\d{3}))?");
  private static final double FOOT_M = 0.3048;

  /** The fields that hold a height, best first: those above the take-off point lead. */
  enum HeightField {
    RELATIVE("rel_alt" + BRACKETED),
    BAROMETER("(?:barometer|\\bhb) *+[:(] *+" + NUMBER + UNCUT + " *+(ft)?"),
    H("(?<![\\w.])h[ =:]++" + NUMBER + " *+(?:m|(ft))(?!/)"),
    ALTITUDE("altitude" + BRACKETED),
    ABSOLUTE("abs_alt" + BRACKETED);

    private final Pattern pattern;

    HeightField(String pattern) {
      this.pattern = Pattern.compile(pattern);
    }
  }

  /**
   * Two angles in degrees, as written.
   *
   * @param labelled whether the cue says which is which
   * @param latitudeFirst as labelled, or else as this generation of subtitles has it
   * @param decimals of the first
   */
  record Angles(
      double first, double second, boolean labelled, boolean latitudeFirst, int decimals) {}

  /** The position, or null if the cue has no fix. */
  @Nullable Angles angles() {
    Matcher latitude = LATITUDE.matcher(text);
    Matcher longitude = LONGITUDE.matcher(text);
    if (latitude.find() && longitude.find()) {
      return angles(latitude.group(1), longitude.group(1), true, true);
    }
    Matcher tuple = TUPLE.matcher(text);
    return tuple.find()
        ? angles(
            tuple.group(1), tuple.group(2), false, tuple.group(3) != null || tuple.group(4) != null)
        : null;
  }

  private static @Nullable Angles angles(
      String first, String second, boolean labelled, boolean latitudeFirst) {
    int decimals = first.length() - 1 - Math.max(first.indexOf('.'), first.indexOf(','));
    return number(first) == 0 && number(second) == 0
        ? null
        : new Angles(number(first), number(second), labelled, latitudeFirst, decimals);
  }

  /** Metres, or NaN. */
  double height(HeightField field) {
    Matcher found = field.pattern.matcher(text);
    if (!found.find()) {
      return Double.NaN;
    }
    return number(found.group(1)) * (found.groupCount() > 1 && found.group(2) != null ? FOOT_M : 1);
  }

  /** Milliseconds by the aircraft's calendar clock, or NaN. */
  double clockMillis() {
    Matcher found = DATE_TIME.matcher(text);
    if (!found.find()) {
      return Double.NaN;
    }
    try {
      double day =
          (double) LocalDate.of(whole(found, 1), whole(found, 2), whole(found, 3)).toEpochDay();
      return (((day * 24 + whole(found, 4)) * 60 + whole(found, 5)) * 60 + whole(found, 6)) * 1000
          + whole(found, 7);
    } catch (DateTimeException e) {
      return Double.NaN;
    }
  }

  static int whole(Matcher found, int group) {
    return found.group(group) == null ? 0 : Integer.parseInt(found.group(group));
  }

  private static double number(String text) {
    return Double.parseDouble(text.replace(',', '.'));
  }
}
