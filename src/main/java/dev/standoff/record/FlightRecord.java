package dev.standoff.record;

import dev.standoff.input.InputException;
import dev.standoff.input.Untrusted;
import dev.standoff.logs.ulog.UlogMessage;
import dev.standoff.logs.ulog.UlogMessage.Data;
import dev.standoff.logs.ulog.UlogMessage.Info;
import dev.standoff.logs.ulog.UlogReader;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A flight record on disk. It is read as a stream, as often as wanted, in constant memory. */
public final class FlightRecord {
  private static final int MOST_HEADER_BYTES = 1 << 20;

  private final Path file;
  private final RecordHeader header;
  private final Legend legend;

  private FlightRecord(Path file, Map<String, String> info) {
    this.file = file;
    this.header = RecordHeader.of(info);
    this.legend = new Legend(info);
  }

  /**
   * Reads the header of a file that is a flight record. Any other, or none, is for the readers of
   * foreign logs to explain.
   */
  public static Optional<FlightRecord> open(Path file) {
    if (!Files.isRegularFile(file) || !Files.isReadable(file)) {
      return Optional.empty();
    }
    try (InputStream in = Files.newInputStream(file)) {
      if (!UlogReader.recognises(in.readNBytes(Long.BYTES))) {
        return Optional.empty();
      }
    } catch (IOException e) {
      throw unreadable(file, e);
    }
    try (InputStream in = Files.newInputStream(file)) {
      Map<String, String> info = headerIn(new UlogReader(in, topic -> true));
      return info.containsKey(RecordHeader.FORMAT_KEY)
          ? Optional.of(new FlightRecord(file, info))
          : Optional.empty();
    } catch (IOException | InputException e) {
      throw unreadable(file, e);
    }
  }

  /** The information messages before the first format. */
  private static Map<String, String> headerIn(UlogReader reader) throws IOException {
    Map<String, String> info = new HashMap<>();
    int bytes = 0;
    UlogMessage message = reader.next();
    for (; message instanceof Info part && bytes < MOST_HEADER_BYTES; message = reader.next()) {
      bytes += 1 + part.key().length() + part.value().remaining();
      String text = part.type().startsWith("char") ? part.text() : "" + (long) part.number();
      info.merge(part.key(), text, (before, now) -> part.continued() ? before + now : now);
    }
    if (message == null && (info.isEmpty() || info.containsKey(RecordHeader.FORMAT_KEY))) {
      throw new InputException("It was cut inside its header, before any of the flight.");
    }
    return info;
  }

  public RecordHeader header() {
    return header;
  }

  /**
   * Tells the listeners every whole entry, in order.
   *
   * @return why the flight ended; empty if the record was cut before it could say
   */
  public Optional<String> play(RecordListener... listeners) {
    RecordDecoder playback = new RecordDecoder(legend, List.of(listeners));
    @Nullable String endReason = null;
    try (InputStream in = Files.newInputStream(file)) {
      UlogReader reader = new UlogReader(in, topic -> true);
      long damaged = 0;
      for (UlogMessage message = reader.next(); message != null; message = reader.next()) {
        if (reader.damagedBytes() > damaged) {
          playback.gap("the file is damaged (" + (reader.damagedBytes() - damaged) + " bytes)");
          damaged = reader.damagedBytes();
        }
        if (message instanceof Data data) {
          playback.take(data);
        } else if (message instanceof Info info && info.key().equals(Spool.END_KEY)) {
          endReason = Untrusted.printable(info.text());
        }
      }
    } catch (IOException e) {
      throw unreadable(file, e);
    }
    return Optional.ofNullable(endReason);
  }

  private static InputException unreadable(Path file, Exception cause) {
    String why = cause instanceof InputException ? cause.getMessage() : "Cannot read it: " + cause;
    return new InputException(Untrusted.printable(file + ": " + why), cause);
  }
}
