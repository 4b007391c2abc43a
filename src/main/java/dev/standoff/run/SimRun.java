package dev.standoff.run;

import dev.standoff.config.Settings;
import dev.standoff.control.FlightListener;
import dev.standoff.control.Output;
import dev.standoff.geo.Track;
import dev.standoff.input.InputException;
import dev.standoff.model.Fence;
import dev.standoff.model.Horizon.Formulation;
import dev.standoff.model.Mission;
import dev.standoff.plan.Scheme;
import dev.standoff.record.FlightRecorder;
import dev.standoff.report.RunWriter;
import dev.standoff.report.Summary;
import dev.standoff.sim.Fault;
import dev.standoff.sim.Scenario;
import dev.standoff.sim.Simulation;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * One simulated flight with all its files.
 *
 * @param title plain text that names the run, such as "sim: neo.csv, seed 1"
 */
public record SimRun(Settings settings, Scheme scheme, Scenario scenario, String title) {
  /** The {@code end_reason} after Ctrl-C or SIGTERM. */
  public static final String INTERRUPTED = "interrupted";

  public SimRun {
    if (settings.mpc().formulation() == Formulation.PAPER) {
      throw new InputException(
          "The embedded vehicle cannot fly mpc.formulation = paper. Use the px4 profile, or plan.");
    }
  }

  /** Flies into a folder that exists. Warnings and progress go to {@code err}. */
  public Summary fly(Path folder, Map<String, ?> extras, PrintWriter err) {
    Mission mission = Wiring.setup(settings, scheme).mission();
    warnOfFence(mission, err);
    RangeWarning.ofSimulation(settings, scenario.target())
        .ifPresent(text -> err.println("Warning: " + text));
    warnOfGaps(mission.slot(), err);
    Simulation flight = Wiring.simulation(settings, scheme, scenario);
    try (StopSignal signal = new StopSignal();
        RunLog log =
            RunLog.direct(
                RunWriter.open(folder, title, mission), slot -> Frames.of(slot, flight.truth()));
        FlightRecorder recorder =
            new Recorders(folder, title, settings, scheme, err).ofSimulation(flight, scenario)) {
      signal.whenRaised(() -> flight.stop(INTERRUPTED));
      scenario.faults().forEach(fault -> log.note(fault.start(), "fault " + fault));
      String endReason = flight.listen(log).listen(recorder).listen(progress(err)).run();
      recorder.finish(endReason);

      List<String> violations = flight.findings().violations();
      violations.forEach(violation -> err.println("Warning: " + violation + "."));
      List<String> excuses = flight.findings().lostOutsideEnvelope();
      if (!excuses.isEmpty()) {
        err.println(
            "Warning: the separation was lost outside the envelope: "
                + String.join("; ", excuses)
                + ".");
      }
      Map<String, Object> all = new LinkedHashMap<>(extras);
      all.put("seed", scenario.seed());
      all.put("scheme", scheme.toString());
      all.put("faults", faults());
      all.put("violations", violations);
      all.put("outside_envelope", flight.findings().outsideEnvelope());
      return log.finish(endReason, all);
    }
  }

  private List<String> faults() {
    return scenario.faults().stream().map(Fault::toString).toList();
  }

  private void warnOfFence(Mission mission, PrintWriter err) {
    Track target = scenario.target();
    Fence fence = mission.fence();
    double farthest =
        IntStream.range(0, target.size())
            .mapToDouble(i -> fence.excess(target.position(i)))
            .max()
            .orElse(0);
    if (farthest > mission.tracking().maxRange()) {
      err.printf(
          Locale.ROOT,
          "Warning: the target goes %.0f m beyond the fence, where the monitor will not follow."
              + " See fence.floor_m, fence.ceiling_m and fence.radius_m.%n",
          farthest);
    }
  }

  private void warnOfGaps(double slot, PrintWriter err) {
    Track target = scenario.target();
    int slots = (int) (target.end() / slot);
    long unknown = IntStream.range(0, slots).filter(i -> !target.covers(i * slot)).count();
    if (unknown > 0) {
      err.printf(
          Locale.ROOT,
          "Warning: the target's track has gaps for %.1f%% of its length. The target is not seen"
              + " then, and those slots count as out of range.%n",
          100.0 * unknown / slots);
    }
  }

  private FlightListener progress(PrintWriter err) {
    Progress progress = new Progress(err);
    return new FlightListener() {
      @Override
      public void onOutput(Output output) {
        if (output instanceof Output.Slot slot) {
          double end = scenario.target().end();
          progress.update(
              () -> String.format(Locale.ROOT, "%.0f of %.0f s flown", slot.elapsed(), end));
        }
      }
    };
  }
}
