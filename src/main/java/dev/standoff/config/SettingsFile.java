package dev.standoff.config;

import dev.standoff.input.Encoding;
import dev.standoff.input.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** Reads a user's settings file as editors save it. */
final class SettingsFile {
  private static final int MAX_BYTES = 1 << 20;

  private SettingsFile() {}

  static String read(String name) {
    try (InputStream in = Files.newInputStream(Path.of(name))) {
      byte[] bytes = in.readNBytes(MAX_BYTES + 1);
      if (bytes.length > MAX_BYTES) {
        throw new InputException(name + " is over 1 MiB, which is too large for a settings file.");
      }
      // A legacy code page cannot be told from another. Read as UTF-8, its letters become U+FFFD,
      // which is harmless in a comment and refused in a value.
      boolean unicode = Encoding.of(bytes).name().startsWith("UTF");
      String text = unicode ? Encoding.decode(bytes) : new String(bytes, StandardCharsets.UTF_8);
      return text.replaceAll("\r+\n?", "\n");
    } catch (NoSuchFileException | InvalidPathException e) {
      throw new InputException(
          "--config " + name + " is neither a file nor one of the profiles px4, zoom and paper.",
          e);
    } catch (AccessDeniedException e) {
      throw new InputException("Permission to read the settings in " + name + " is denied.", e);
    } catch (IOException e) {
      throw new InputException("Cannot read the settings in " + name + ": " + e.getMessage(), e);
    }
  }
}
