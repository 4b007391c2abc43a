package dev.standoff.logs.read;

import dev.standoff.input.InputException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.regex.Pattern;

/** The formats that are recognised but not read, each with the way to one that is. */
final class UnreadFormats {
  private record Signature(Pattern pattern, String message) {
    static Signature of(String pattern, String message) {
      return new Signature(Pattern.compile(pattern, Pattern.DOTALL), message);
    }
  }

  /** Found in a file's first bytes, taken as Latin-1. The first that fits speaks. */
  private static final List<Signature> OF_BYTES =
      List.of(
          Signature.of(
              "^PK\\x03\\x04.{26}[^\\x00]{0,200}\\.kml",
              "This is KMZ, zipped KML, which Standoff does not read. Export the log as GPX or CSV."),
          Signature.of(
              "^(PK\\x03\\x04|\\xD0\\xCF\\x11\\xE0)",
              "This is a spreadsheet or a zip archive. Save it as CSV, or unpack it."),
          Signature.of("^\\x1F\\x8B", "This file is compressed with gzip. Unpack it first."),
          // Where the records end, as 8 bytes; the size of the details, as 2; a version.
          Signature.of(
              "^(?!\\x00{4}).{4}\\x00{4}.[\\x00-\\x0F][\\x01-\\x1F]",
              "This is a DJI flight record, which is binary and mostly encrypted. Convert it to CSV"
                  + " with Airdata, Phantom Help's log viewer or dji-log, or use the video's .srt file."),
          Signature.of(
              "^(.{16}BUILD|.{0,256}DJI_LOG_V\\d|LOGH.{0,32}\\x00)",
              "This is a DJI .DAT log. Convert it to CSV with DatCon."),
          Signature.of(
              "H Product:Blackbox flight data recorder",
              "This is a raw blackbox log of Betaflight or INAV. Convert it with blackbox_decode, and"
                  + " give the .gps.csv file that it writes."),
          Signature.of(
              "^(#ROSBAG V|\\x89MCAP)",
              "This is a ROS bag. Write its pose or fix topic as CSV, as by rostopic echo -b FILE -p TOPIC."),
          Signature.of(
              "^\\x00{2}..ftyp",
              "This is a video. Give the .srt file beside it, or extract that by ffmpeg -i FILE flight.srt."));

  /** Found in a file's first characters. */
  private static final List<Signature> OF_TEXT =
      List.of(
          Signature.of("^(\\{|\\[\\s*[{\\[])", "This is JSON. Export the flight as GPX or CSV."),
          Signature.of(
              "(?m)^\\$G[A-Z](GGA|RMC),",
              "This is NMEA. Convert it by gpsbabel -i nmea -f FILE -o gpx -F flight.gpx."),
          Signature.of(
              "^QGC WPL",
              "This is a mission's waypoints, not a flight. Give the log of the flight."),
          Signature.of(
              "^version \\S+git-lfs", "This is a Git LFS pointer. Fetch the log by git lfs pull."));

  private UnreadFormats() {}

  /** Throws if the file that begins with these bytes, or this text, is of such a format. */
  static void refuse(byte[] head, String text) {
    refuse(OF_BYTES, new String(head, StandardCharsets.ISO_8859_1));
    refuse(OF_TEXT, text);
  }

  private static void refuse(List<Signature> signatures, String head) {
    for (Signature signature : signatures) {
      if (signature.pattern.matcher(head).find()) {
        throw new InputException(signature.message);
      }
    }
  }
}
