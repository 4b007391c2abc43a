package dev.standoff.report;

import static java.nio.file.StandardOpenOption.CREATE_NEW;

import com.fasterxml.jackson.databind.JsonNode;
import dev.standoff.input.CannotProceedException;
import dev.standoff.input.InputException;
import dev.standoff.model.Mission;
import dev.standoff.site.Site;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Writes a run's {@code trajectory.csv} as it goes, and its {@code summary.json} and {@code
 * report.html} at the end. It overwrites nothing, and its memory is bounded. For one thread at a
 * time, which may block on the disk.
 *
 * <p>A disk that fails must not end a flight, so the failure is kept until {@link #finish}.
 */
public final class RunWriter implements AutoCloseable {
  private static final String TRAJECTORY = "trajectory.csv";
  private static final String SUMMARY = "summary.json";
  private static final String REPORT = "report.html";

  private final Path folder;
  private final String title;
  private final Mission mission;
  private final Scorecard scorecard;
  private final Timeline timeline = new Timeline();
  private final TrajectoryCsv trajectory;
  private @Nullable CannotProceedException failure;

  RunWriter(Path folder, String title, Mission mission, TrajectoryCsv trajectory) {
    this.folder = folder;
    this.title = title;
    this.scorecard = new Scorecard(mission);
    this.mission = mission;
    this.trajectory = trajectory;
  }

  /**
   * Starts a run in a folder that exists.
   *
   * @param title plain text that names the run, such as "sim: neo.csv, seed 1"
   */
  public static RunWriter open(Path folder, String title, Mission mission) {
    for (String name : List.of(TRAJECTORY, SUMMARY, REPORT)) {
      if (Files.exists(folder.resolve(name), LinkOption.NOFOLLOW_LINKS)) {
        throw new InputException(
            "%s exists, and Standoff overwrites no run. Name another folder with --out."
                .formatted(folder.resolve(name)));
      }
    }
    Path file = folder.resolve(TRAJECTORY);
    try {
      return new RunWriter(
          folder,
          title,
          mission,
          new TrajectoryCsv(Files.newBufferedWriter(file, CREATE_NEW), mission.camera()));
    } catch (IOException e) {
      throw cannotWrite(file, e);
    }
  }

  /** Says, before the first frame, that a camera may come into use later. */
  public void expectCamera() {
    trajectory.expectCamera();
  }

  /** Sets the zones that the report draws. */
  public void draw(Site site) {
    timeline.draw(site);
  }

  /** Takes the next frame: one for each slot, from t = 0. */
  public void add(Frame frame) {
    Reading reading = scorecard.read(frame);
    timeline.add(reading);
    if (failure == null) {
      attempt(TRAJECTORY, file -> trajectory.add(reading));
    }
  }

  /**
   * Puts a line of plain text among the report's state changes: a reason, a fault, a warning. One
   * that reads "holding: no target" is shown as that change with its reason.
   */
  public void note(double time, String text) {
    timeline.note(time, text);
  }

  /**
   * Writes the summary and the report.
   *
   * @param extras more keys for the summary, such as {@code seed}: numbers, booleans and text, or
   *     lists and maps of them. None may be one of the summary's own.
   * @throws CannotProceedException if a file could not be written; the others still are
   */
  public Summary finish(String endReason, Map<String, ?> extras) {
    close();
    Summary summary = scorecard.summary(endReason);
    JsonNode json = SummaryJson.of(title, summary, extras);
    attempt(SUMMARY, file -> Files.write(file, Json.indented(json), CREATE_NEW));
    attempt(REPORT, file -> RunPage.write(file, mission, summary, json, extras.keySet(), timeline));
    if (failure != null) {
      throw failure;
    }
    return summary;
  }

  /** Closes the trajectory. It is all that a run leaves if it never finishes. */
  @Override
  public void close() {
    attempt(TRAJECTORY, file -> trajectory.close());
  }

  private void attempt(String name, Write write) {
    Path file = folder.resolve(name);
    try {
      write.to(file);
    } catch (IOException e) {
      if (failure == null) {
        failure = cannotWrite(file, e);
      }
    }
  }

  static CannotProceedException cannotWrite(Path file, IOException cause) {
    return new CannotProceedException(
        "Could not write %s (%s: %s). Check the folder and the space on its disk."
            .formatted(file, cause.getClass().getSimpleName(), cause.getMessage()),
        cause);
  }

  private interface Write {
    void to(Path file) throws IOException;
  }
}
