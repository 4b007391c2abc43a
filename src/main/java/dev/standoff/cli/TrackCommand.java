package dev.standoff.cli;

import dev.standoff.geo.Vec3;
import dev.standoff.input.CannotProceedException;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.Locale;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code track}: any readable log as the plain CSV that every other command takes. */
@Command(
    name = "track",
    description = "Print a log as t,x,y,z CSV: seconds, and metres east, north and up.")
final class TrackCommand implements Runnable {
  private static final int CHARACTERS_A_WRITE = 1 << 15;
  private static final int TIME_DECIMALS = 9;
  private static final int POSITION_DECIMALS = 7;

  @Spec private CommandSpec spec;
  @Mixin private TrackOptions options;

  @Parameters(
      paramLabel = "FILE",
      description = "A PX4 ULog, ArduPilot DataFlash log, MAVLink tlog, DJI SRT, GPX or CSV file.")
  private Path file;

  private final StringBuilder rows = new StringBuilder("t,x,y,z\n");
  private final DoubleSummaryStatistics east = new DoubleSummaryStatistics();
  private final DoubleSummaryStatistics north = new DoubleSummaryStatistics();
  private final DoubleSummaryStatistics up = new DoubleSummaryStatistics();
  private double duration;
  private double longestInterval;

  @Override
  public void run() {
    PrintWriter err = spec.commandLine().getErr();
    long samples = options.stream(file, err, this::add);
    write();
    err.printf(
        Locale.ROOT,
        "%d sample%s over %.1f s, at most %.2f s apart; extent %.1f m east, %.1f m north, %.1f m up.%n",
        samples,
        samples == 1 ? "" : "s",
        duration,
        longestInterval,
        east.getMax() - east.getMin(),
        north.getMax() - north.getMin(),
        up.getMax() - up.getMin());
  }

  private void add(double time, Vec3 position) {
    longestInterval = Math.max(longestInterval, time - duration);
    duration = time;
    east.accept(position.x());
    north.accept(position.y());
    up.accept(position.z());
    append(time, TIME_DECIMALS, ',');
    append(position.x(), POSITION_DECIMALS, ',');
    append(position.y(), POSITION_DECIMALS, ',');
    append(position.z(), POSITION_DECIMALS, '\n');
    if (rows.length() >= CHARACTERS_A_WRITE) {
      write();
    }
  }

  private void append(double value, int decimals, char after) {
    BigDecimal rounded = BigDecimal.valueOf(Math.round(value * Math.pow(10, decimals)), decimals);
    rows.append(rounded.stripTrailingZeros().toPlainString()).append(after);
  }

  private void write() {
    PrintWriter out = spec.commandLine().getOut();
    out.append(rows);
    rows.setLength(0);
    if (out.checkError()) {
      throw new CannotProceedException(
          "The track is incomplete: its output was closed or is full.");
    }
  }
}
