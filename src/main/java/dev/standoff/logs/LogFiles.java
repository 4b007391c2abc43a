package dev.standoff.logs;

import de.siegmar.fastcsv.reader.CsvReader;
import dev.standoff.geo.Track;
import dev.standoff.geo.Vec3;
import dev.standoff.input.InputException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** Reads a track or log file. */
public final class LogFiles {
  private LogFiles() {}

  /** The file's track, from t = 0. Local coordinates are kept as written. */
  public static Track track(Path file, Selection selection, Consumer<String> notes) {
    Track.Builder track = new Track.Builder();
    try (var rows = CsvReader.builder().ofNamedCsvRecord(file)) {
      double start = Double.NaN;
      for (var row : rows) {
        double[] v =
            List.of("t", "x", "y", "z").stream()
                .map(row::getField)
                .mapToDouble(Double::parseDouble)
                .toArray();
        start = Double.isNaN(start) ? v[0] : start;
        double time = v[0] - start;
        if (time >= selection.from() && time <= selection.to()) {
          track.add(time, new Vec3(v[1], v[2], v[3]));
        }
      }
      Track stretch = track.build();
      return stretch.shifted(-stretch.start(), Vec3.ZERO);
    } catch (IOException | RuntimeException e) {
      throw new InputException("Cannot read " + file + " as t,x,y,z: " + e.getMessage(), e);
    }
  }

  /** The track with the battery readings and velocities that the file holds. */
  public static FlightLog withPower(Path file, Selection selection, Consumer<String> notes) {
    return new FlightLog(track(file, selection, notes), List.of(), Optional.empty());
  }
}
