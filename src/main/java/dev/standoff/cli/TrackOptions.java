package dev.standoff.cli;

import dev.standoff.geo.Track;
import dev.standoff.logs.FlightLog;
import dev.standoff.logs.Selection;
import dev.standoff.logs.read.LogFiles;
import java.io.PrintWriter;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How to read a track or log file, for every command that takes one. */
final class TrackOptions {
  @Option(
      names = "--from",
      paramLabel = "SECONDS",
      description = "Start this long after the log's first fix.")
  private double from = Selection.ALL.from();

  @Option(
      names = "--to",
      paramLabel = "SECONDS",
      description = "End this long after the log's first fix.")
  private double to = Selection.ALL.to();

  @Option(
      names = "--columns",
      paramLabel = "ROLE=COLUMN,...",
      description = "What a CSV file's columns mean, as in t=Zeit[ms],lat=B,lon=L,z=4[ft].")
  private @Nullable String columns;

  @Option(
      names = "--system",
      paramLabel = "ID",
      description = "The MAVLink system to take from a tlog (default: the one with most fixes).")
  private @Nullable Integer system;

  /** Whether any of these options was given. */
  boolean given() {
    return !selection().equals(Selection.ALL);
  }

  /** The file's track, from t = 0. What was assumed or left out is said on {@code notes}. */
  Track read(Path file, PrintWriter notes) {
    return LogFiles.track(file, selection(), notes::println);
  }

  /** The same, with the readings of battery and air that the file holds. */
  FlightLog readWithPower(Path file, PrintWriter notes) {
    return LogFiles.withPower(file, selection(), notes::println);
  }

  /** Passes on every sample of a file of any length, and gives their number. */
  long stream(Path file, PrintWriter notes, LogFiles.Samples samples) {
    return LogFiles.stream(file, selection(), notes::println, samples);
  }

  Selection selection() {
    return new Selection(from, to, columns, system);
  }
}
