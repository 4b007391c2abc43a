package dev.standoff.logs.read;

import dev.standoff.geo.Track;
import dev.standoff.geo.Vec3;
import dev.standoff.input.InputException;
import dev.standoff.input.Untrusted;
import dev.standoff.logs.Content;
import dev.standoff.logs.FlightLog;
import dev.standoff.logs.Selection;
import dev.standoff.logs.Source;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.function.Consumer;

/**
 * Reads a log of any {@link LogFormat} as a track that starts at t = 0. Local coordinates are kept
 * as written; geodetic ones count from the log's first fix.
 *
 * <p>A file that cannot be used raises an {@link InputException} and gives no notes. Otherwise the
 * notes say what was assumed or left out. Both begin with the file's name.
 */
public final class LogFiles {
  /** Takes a track's samples in order of time. */
  public interface Samples {
    void accept(double time, Vec3 position);
  }

  private interface Reading<T> {
    T from(Content content, Consumer<String> notes) throws IOException;
  }

  private LogFiles() {}

  /** The file's track, which has at least two samples. */
  public static Track track(Path file, Selection selection, Consumer<String> notes) {
    return read(file, notes, (content, said) -> load(content, selection, false, said)).track();
  }

  /** The track with the readings of battery and air that fall within it. */
  public static FlightLog withPower(Path file, Selection selection, Consumer<String> notes) {
    return read(file, notes, (content, said) -> load(content, selection, true, said));
  }

  /**
   * Passes on every sample, in constant memory, and none before the whole file has been checked.
   *
   * @return the number of samples
   */
  public static long stream(
      Path file, Selection selection, Consumer<String> notes, Samples samples) {
    return read(
        file,
        notes,
        (content, said) -> {
          FlightBounds flight = FlightBounds.in(LogFormat.of(content).open(content, selection));
          if (flight.span() > FixSequence.LONGEST_S) {
            FixSequence.play(flight, selection, (time, at) -> {}, Source.Sink.NONE);
          }
          FixSequence played = FixSequence.play(flight, selection, samples, Source.Sink.NONE);
          played.notes().forEach(said);
          return played.size();
        });
  }

  static FlightLog load(Content content, Selection selection, boolean power, Consumer<String> notes)
      throws IOException {
    FlightBounds flight = FlightBounds.in(LogFormat.of(content).open(content, selection));
    FixSequence trial = FixSequence.play(flight, selection, (time, at) -> {}, Source.Sink.NONE);
    if (trial.size() < 2) {
      throw new InputException("There is only one sample, and a track to follow needs two.");
    }
    trial.notes().forEach(notes);
    Gathering gathering = new Gathering(trial);
    FixSequence.play(flight, selection, gathering::sample, power ? gathering : Source.Sink.NONE);
    return gathering.finish(notes);
  }

  private static <T> T read(Path file, Consumer<String> notes, Reading<T> reading) {
    String name = Untrusted.printable(file.toString()) + ": ";
    try {
      return reading.from(Content.of(file), note -> notes.accept(name + note));
    } catch (InputException e) {
      throw new InputException(name + e.getMessage(), e);
    } catch (NoSuchFileException e) {
      throw new InputException(name + "No such file. Check the path.", e);
    } catch (AccessDeniedException e) {
      throw new InputException(name + "Permission to read it is denied.", e);
    } catch (IOException | UncheckedIOException e) {
      throw new InputException(name + "Cannot read it (" + e.getMessage() + ").", e);
    }
  }
}
