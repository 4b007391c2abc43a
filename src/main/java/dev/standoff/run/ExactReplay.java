package dev.standoff.run;

import dev.standoff.config.Settings;
import dev.standoff.control.Input;
import dev.standoff.control.Output;
import dev.standoff.control.Rerun;
import dev.standoff.control.Setup;
import dev.standoff.input.CannotProceedException;
import dev.standoff.record.FlightRecord;
import dev.standoff.record.RecordHeader;
import dev.standoff.record.RecordListener;
import dev.standoff.record.Replay;
import dev.standoff.record.Replay.Result;
import dev.standoff.record.Replay.Verdict;
import dev.standoff.report.RunWriter;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/**
 * Checks that the controller repeats a record, and writes the run's files. Those show the flight as
 * recorded, and all of it, whatever the check finds: it is the flight that people ask about.
 */
public record ExactReplay(FlightRecord record, Settings settings, String title) {
  /** Writes into a folder that exists, and then throws if the replay differs. */
  public void run(Path folder, PrintWriter out, PrintWriter err) {
    RecordHeader header = record.header();
    Setup setup = Wiring.setup(settings, header.scheme());
    Replay replay = new Replay(setup, Wiring.planner(settings, header.scheme()));
    RecordedFrames frames = new RecordedFrames();
    RunWriter files = RunWriter.open(folder, title + " (" + header.title() + ")", setup.mission());
    try (RunLog log =
        RunLog.direct(files, frames::of).inHindsight(settings.predictor(), frames::isEstimated)) {
      Rows rows = new Rows(log, err);
      boolean ours = header.revision() == Rerun.REVISION;
      Optional<String> endReason =
          ours ? record.play(replay, frames, rows) : record.play(frames, rows);
      Verdict verdict =
          ours
              ? replay.finish(endReason.isPresent())
              : new Verdict(Result.OTHER_REVISION, 0, 0, 0, 0, "");
      if (ours && verdict.result() != Result.IDENTICAL) {
        log.note(verdict.elapsed(), text(verdict));
      }
      err.println(log.finish(endReason.orElse("cut"), extras(verdict, endReason.isEmpty())).text());
      err.println("Results are in " + folder + "; open report.html.");
      if (endReason.isEmpty()) {
        out.printf(
            Locale.ROOT,
            "The record was cut after %.1f s, as by a kill, a loss of power or a full disk. All its whole messages were read.%n",
            rows.elapsed);
      }
      if (verdict.result() == Result.DIFFERS) {
        throw new CannotProceedException(text(verdict) + "\n" + likelyCause());
      }
      out.println(text(verdict));
    }
  }

  private String text(Verdict verdict) {
    String place =
        String.format(Locale.ROOT, "slot %d (t = %.2f s)", verdict.slot(), verdict.elapsed());
    String deadlines =
        verdict.solvesCutShort() == 0
            ? ""
            : " Solves that a deadline had ended early: " + verdict.solvesCutShort() + ".";
    return switch (verdict.result()) {
      case IDENTICAL ->
          "The replay is identical: all %s setpoints, through %s.%s"
              .formatted(verdict.setpoints(), place, deadlines);
      case IDENTICAL_UP_TO_GAP ->
          "The replay is identical for %s setpoints, up to %s.%s The rest cannot be checked, because there %s."
              .formatted(verdict.setpoints(), place, deadlines, verdict.detail());
      case OTHER_REVISION ->
          "Revision %s of the controller flew this, and this is revision %s, so the flight cannot be checked bit for bit. The report shows all of it as recorded."
              .formatted(record.header().revision(), Rerun.REVISION);
      case DIFFERS -> "The replay first differs in %s: %s.".formatted(place, verdict.detail());
    };
  }

  private String likelyCause() {
    String theirs = record.header().program();
    String ours = RecordHeader.thisProgram();
    return theirs.equals(ours)
        ? "Standoff %s also wrote the record, so either that was another build of it or the file has changed since. If neither, please report this with the record."
            .formatted(ours)
        : "Standoff %s wrote the record and this is %s, which may fly differently. Replay it with %s."
            .formatted(theirs, ours, theirs);
  }

  private Map<String, ?> extras(Verdict verdict, boolean cut) {
    Map<String, Object> extras = new LinkedHashMap<>();
    extras.put("scheme", record.header().scheme().toString());
    RecordHeader.Simulated simulated = record.header().simulated();
    if (simulated != null) {
      extras.put("seed", simulated.seed());
      extras.put("faults", simulated.faults());
    }
    extras.put("recorded_by", record.header().program());
    extras.put("controller_revision", record.header().revision());
    extras.put("record_cut", cut);
    extras.put("replay", verdict.result().name().toLowerCase(Locale.ROOT));
    extras.put("identical_setpoints", verdict.setpoints());
    if (verdict.result() == Result.DIFFERS) {
      extras.put("first_differing_slot", verdict.slot());
    }
    return extras;
  }

  /** Passes the record on to the run's files, and shows progress. */
  private static final class Rows implements RecordListener {
    private final RunLog log;
    private final Progress progress;
    private double elapsed;

    Rows(RunLog log, PrintWriter err) {
      this.log = log;
      progress = new Progress(err);
    }

    @Override
    public void onInput(double arrival, Input input) {
      log.onInput(arrival, input);
    }

    @Override
    public void onOutput(Output output) {
      log.onOutput(output);
      if (output instanceof Output.Slot slot) {
        elapsed = slot.elapsed();
        progress.update(() -> String.format(Locale.ROOT, "%.0f s replayed", elapsed));
      }
    }

    @Override
    public void onGap(String reason) {
      log.note(elapsed, "gap in the record: " + reason);
    }
  }
}
