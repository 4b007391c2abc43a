package dev.standoff.run;

import dev.standoff.config.Settings;
import dev.standoff.control.FlightState;
import dev.standoff.control.Output;
import dev.standoff.geo.Motion;
import dev.standoff.geo.Track;
import dev.standoff.geo.Vec3;
import dev.standoff.input.CannotProceedException;
import dev.standoff.input.InputException;
import dev.standoff.logs.Selection;
import dev.standoff.model.Mission;
import dev.standoff.record.FlightRecord;
import dev.standoff.record.RecordHeader;
import dev.standoff.record.RecordListener;
import dev.standoff.report.Frame;
import dev.standoff.report.Scorecard;
import dev.standoff.report.Summary;
import dev.standoff.sim.Fault;
import dev.standoff.sim.Scenario;
import dev.standoff.site.Site;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A stretch of a recorded flight: how it went, and what it takes to fly it again. Of a real flight
 * only the time from the first to the last slot of tracking counts.
 */
public final class RecordedFlight {
  private static final double ROUNDING_S = 1e-6;

  private final RecordHeader.@Nullable Simulated simulated;
  private final Track target;
  private final Site site;
  private final boolean fromTheStart;
  private final Summary summary;
  private final @Nullable Frame first;

  public RecordedFlight(
      FlightRecord record, Settings recorded, Selection stretch, PrintWriter err) {
    simulated = record.header().simulated();
    Survey survey = new Survey();
    Optional<String> endReason = RecordedFrames.play(record, recorded, survey::add, survey);
    if (endReason.isEmpty()) {
      err.println("The record was cut; all its whole messages were read.");
    }
    if (survey.gaps > 0) {
      err.println("The record has gaps (" + survey.gaps + "), in which the target goes unseen.");
    }
    site = survey.site;
    Track whole = survey.target();
    target = stretchOf(whole, stretch, survey);
    fromTheStart = target.start() == whole.start();

    Score score = new Score(Wiring.setup(recorded, record.header().scheme()).mission(), target);
    RecordedFrames.play(record, recorded, score::add);
    summary = score.card.summary(endReason.orElse("cut"));
    first = score.first;
  }

  /** How the stretch went. */
  public Summary summary() {
    return summary;
  }

  /** Whether the recorded settings would only give the recorded flight once more. */
  public boolean repeatsInSimulation() {
    return simulated != null && fromTheStart;
  }

  /** The stretch in the world of these settings, with its last zones and a simulation's faults. */
  public Scenario scenario(Settings settings, long seed) {
    Scenario scenario = Scenario.of(target, settings.sim(), seed).withFaults(faults()).within(site);
    return repeatsInSimulation() || first == null
        ? scenario
        : scenario.startingFrom(new Motion(first.position(), first.velocity(), Vec3.ZERO));
  }

  private List<Fault> faults() {
    List<Fault> faults = new ArrayList<>();
    for (String spec : simulated == null ? List.<String>of() : simulated.faults()) {
      Fault fault = Fault.parse(spec);
      double start = fault.start() - target.start();
      double duration = fault.duration() + Math.min(0, start);
      boolean over = start < 0 && fault.kind() == Fault.Kind.ESTIMATOR_RESET;
      if (!over && duration > 0 && start <= target.duration()) {
        faults.add(new Fault(fault.kind(), Math.max(0, start), duration));
      }
    }
    return faults;
  }

  private Track stretchOf(Track whole, Selection stretch, Survey survey) {
    double from = whole.start() + stretch.from();
    double to = whole.start() + stretch.to();
    if (simulated == null) {
      from = Math.max(from, survey.trackedFrom);
      to = Math.min(to, survey.trackedTo);
    }
    Track.Builder kept = new Track.Builder();
    for (int i = 0; i < whole.size(); i++) {
      if (whole.time(i) >= from - ROUNDING_S && whole.time(i) <= to + ROUNDING_S) {
        kept.add(whole.time(i), whole.position(i));
      }
    }
    if (kept.size() >= 2) {
      return kept.build();
    }
    if (stretch.equals(Selection.ALL)) {
      throw new CannotProceedException(
          "Standoff never followed the target in this flight, so there is nothing to compare with. To fly against that target, use sim --target.");
    }
    throw new InputException(
        String.format(
            Locale.ROOT,
            "--from and --to pick no stretch in which Standoff followed the target. The record shows the target for %.1f s.",
            whole.duration()));
  }

  /** Finds the target's path, and when Standoff first and last tracked it. */
  private static final class Survey implements RecordListener {
    private final Trail truths = new Trail();
    private final Trail estimates = new Trail();
    private double trackedFrom = Double.POSITIVE_INFINITY;
    private double trackedTo = Double.NEGATIVE_INFINITY;
    private int gaps;
    private Site site = Site.OPEN;

    @Override
    public void onOutput(Output output) {
      if (output instanceof Output.Fenced fenced) {
        site = fenced.site();
      }
    }

    @Override
    public void onTarget(double time, Vec3 position, boolean truth) {
      if (truth) {
        truths.add(time, position);
      }
    }

    void add(Output.Slot slot, Frame frame) {
      Vec3 estimate = frame.target() == null ? slot.target() : frame.target();
      if (estimate != null) {
        estimates.add(slot.time(), estimate);
      }
      if (slot.status().state() == FlightState.TRACKING) {
        trackedFrom = Math.min(trackedFrom, slot.time());
        trackedTo = Math.max(trackedTo, slot.time());
      }
    }

    @Override
    public void onGap(String reason) {
      gaps++;
    }

    Track target() {
      Track.Builder best = truths.track.size() > 0 ? truths.track : estimates.track;
      if (best.size() < 2) {
        throw new CannotProceedException(
            "The record never shows the target, so there is nothing to follow.");
      }
      return best.build();
    }
  }

  /** A track that passes over what a clock that stepped back, or damage, puts out of order. */
  private static final class Trail {
    private final Track.Builder track = new Track.Builder();
    private double last = Double.NEGATIVE_INFINITY;

    void add(double time, Vec3 position) {
      if (time > last && Double.isFinite(time) && position.isFinite()) {
        track.add(time, position);
        last = time;
      }
    }
  }

  /** Scores the slots within the span of a track. */
  private static final class Score {
    private final Scorecard card;
    private final Track span;
    private @Nullable Frame first;

    Score(Mission mission, Track span) {
      this.card = new Scorecard(mission);
      this.span = span;
    }

    void add(Output.Slot slot, Frame frame) {
      if (slot.time() >= span.start() - ROUNDING_S && slot.time() <= span.end() + ROUNDING_S) {
        if (first == null) {
          first = frame;
        }
        card.add(frame.withTime(frame.time() - first.time()));
      }
    }
  }
}
