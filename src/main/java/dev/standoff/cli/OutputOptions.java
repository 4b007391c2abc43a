package dev.standoff.cli;

import dev.standoff.input.CannotProceedException;
import dev.standoff.input.InputException;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** {@code --out}: the folder for a run's files, which never holds an earlier run. */
final class OutputOptions {
  private static final DateTimeFormatter STAMP = DateTimeFormatter.ofPattern("yyyyMMdd-HHmmss");
  private static final List<String> RUN_FILES =
      List.of("trajectory.csv", "summary.json", "flight.ulg", "report.html");

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Folder for the results (default: a new one under runs/).")
  private @Nullable Path folder;

  /** Makes the folder. Call it once the rest of the input has passed its checks. */
  Path create(String command) {
    try {
      return folder == null ? fresh(command) : chosen(folder);
    } catch (IOException e) {
      String message =
          "Cannot make the output folder (%s: %s). Name another with --out."
              .formatted(e.getClass().getSimpleName(), e.getMessage());
      // With no --out the input is sound. A full disk may be emptied, and the service must try
      // again.
      throw folder == null
          ? new CannotProceedException(message, e)
          : new InputException(message, e);
    }
  }

  private static Path chosen(Path folder) throws IOException {
    for (String file : RUN_FILES) {
      if (Files.exists(folder.resolve(file))) {
        throw new InputException(
            "%s already holds a run (%s), and Standoff overwrites none. Name another folder with --out."
                .formatted(folder, file));
      }
    }
    return Files.isDirectory(folder) ? folder : Files.createDirectories(folder);
  }

  private static Path fresh(String command) throws IOException {
    Path runs = Path.of("runs");
    if (!Files.isDirectory(runs)) {
      Files.createDirectories(runs);
    }
    String name = LocalDateTime.now(ZoneId.systemDefault()).format(STAMP) + "-" + command;
    String suffix = "";
    for (int next = 2; ; next++) {
      try {
        return Files.createDirectory(runs.resolve(name + suffix));
      } catch (FileAlreadyExistsException e) {
        suffix = "-" + next;
      }
    }
  }
}
