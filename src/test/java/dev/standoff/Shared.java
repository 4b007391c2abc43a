package dev.standoff;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.standoff.geo.Track;
import dev.standoff.geo.Vec3;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/** The reference data in {@code ../shared}, which a fresh clone does not have. */
public final class Shared {
  private Shared() {}

  /** A file of that folder. Skips the calling test when it is absent. */
  public static Path file(String name) {
    Path path = Path.of("..", "shared").resolve(name);
    assumeTrue(Files.exists(path), "needs " + path + ", which is not here");
    return path;
  }

  /** The rows of a numeric CSV file, without its header. */
  public static List<double[]> rows(String name) {
    try {
      return Files.readAllLines(file(name)).stream()
          .skip(1)
          .map(line -> Arrays.stream(line.split(",")).mapToDouble(Double::parseDouble).toArray())
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A {@code t,x,y,z} file, such as {@code tracks/neo.csv}. */
  public static Track track(String name) {
    Track.Builder track = new Track.Builder();
    rows(name).forEach(row -> track.add(row[0], new Vec3(row[1], row[2], row[3])));
    return track.build();
  }
}
