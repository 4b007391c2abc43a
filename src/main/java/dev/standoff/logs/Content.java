package dev.standoff.logs;

import dev.standoff.input.InputException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** The bytes of a file, which a reader may go through more than once. */
public record Content(long size, Opener opener) {
  private static final int LONGEST_PIPE = 32 << 20;

  /** Gives a new stream from the first byte. */
  public interface Opener {
    InputStream open() throws IOException;
  }

  public static Content of(byte[] bytes) {
    return new Content(bytes.length, () -> new ByteArrayInputStream(bytes));
  }

  /** A pipe cannot be read twice, so it alone is held in memory. */
  public static Content of(Path file) throws IOException {
    if (Files.isRegularFile(file)) {
      return new Content(Files.size(file), () -> Files.newInputStream(file));
    }
    if (Files.isDirectory(file)) {
      throw new InputException("This is a folder. Name a track or log file.");
    }
    try (InputStream in = Files.newInputStream(file)) {
      byte[] bytes = in.readNBytes(LONGEST_PIPE + 1);
      if (bytes.length > LONGEST_PIPE) {
        throw new InputException("A pipe may carry at most 32 MiB. Save the log to a file first.");
      }
      return of(bytes);
    }
  }

  public InputStream open() throws IOException {
    return opener.open();
  }

  /** The first bytes, or all of a shorter file. */
  public byte[] head(int count) throws IOException {
    try (InputStream in = open()) {
      return in.readNBytes(count);
    }
  }
}
