package dev.standoff.run;

import dev.standoff.config.Settings;
import dev.standoff.control.Input;
import dev.standoff.control.Output;
import dev.standoff.control.Pipeline;
import dev.standoff.control.Setup;
import dev.standoff.control.TargetSource;
import dev.standoff.control.Timing;
import dev.standoff.geo.Vec3;
import dev.standoff.plan.Scheme;
import dev.standoff.px4.Px4Link;
import dev.standoff.record.FlightRecorder;
import dev.standoff.report.RunWriter;
import dev.standoff.report.Summary;
import dev.standoff.site.Site;
import dev.standoff.target.TargetFeed;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The controller between a real link and a real target source, with the run's files. */
public final class LiveFlight {
  private static final long REFRESH_NS = 100_000_000;

  private final Scheme scheme;
  private final Px4Link px4;
  private final TargetFeed feed;
  private final TargetSource target;
  private final StatusLine status;

  /** {@code failure} as in {@link FlightLifecycle#failure}. */
  public record Result(Summary summary, @Nullable String failure) {}

  /** Starts reading the feed, so that no old report is waiting when the flight begins. */
  public LiveFlight(Scheme scheme, Px4Link px4, TargetFeed feed, StatusLine status) {
    this.scheme = scheme;
    this.px4 = px4;
    this.feed = feed;
    this.status = status;
    target = feed.placedBy(px4.ownship(), px4.traffic());
  }

  /** Flies until the flight ends or is interrupted, and writes it into {@code folder}. */
  public Result fly(
      Settings settings, Input.Start start, double duration, Path folder, StopSignal signal) {
    Setup setup = Wiring.setup(settings, scheme);
    Pipeline pipeline =
        new Pipeline(setup, Wiring.planner(settings, scheme), px4, target, Timing.realTime());
    FlightLifecycle lifecycle = new FlightLifecycle(duration, feed::begin, pipeline::stop);
    String title = "fly: " + feed.description();
    Function<Output.Slot, @Nullable Vec3> scored = slot -> scoredTarget(slot, lifecycle);
    Recorders recorders = new Recorders(folder, title, settings, scheme, status.screen());
    try (FlightRecorder record =
            feed.truth(0).isPresent() ? recorders.ofFlight(scored) : recorders.ofFlight();
        RunLog log =
            RunLog.inBackground(
                    RunWriter.open(folder, title, setup.mission()),
                    slot -> Frames.of(slot, scored.apply(slot)))
                .inHindsight(settings.predictor(), feed::isLive);
        pipeline) {
      List.of(lifecycle, record, log, status).forEach(pipeline::listen);
      signal.whenRaised(() -> pipeline.stop("interrupted"));
      px4.geofence().handTo(site -> keepTo(site, pipeline));
      pipeline.start(start);
      String reason = watch(pipeline.ended());
      // The feed goes first: without the link it could place no report, and would say so.
      feed.close();
      px4.close();
      record.finish(reason);
      String failure = lifecycle.failure();
      return new Result(
          log.finish(reason, extras()), failure == null ? feed.failure().orElse(null) : failure);
    }
  }

  private void keepTo(Site site, Pipeline pipeline) {
    pipeline.keepTo(new Input.Zones(site, TargetSource.Frame.AUTOPILOT));
    status.zones(site);
  }

  private String watch(CompletableFuture<String> ended) {
    while (!ended.isDone()) {
      status.refresh();
      LockSupport.parkNanos(REFRESH_NS);
    }
    status.printEvents();
    return ended.join();
  }

  /**
   * The target counts from when the vehicle is ours: the wait for the pilot is not out of range.
   */
  private @Nullable Vec3 scoredTarget(Output.Slot slot, FlightLifecycle lifecycle) {
    return lifecycle.engaged() ? feed.truth(slot.time()).orElse(slot.target()) : null;
  }

  private Map<String, ?> extras() {
    Map<String, Object> extras = new LinkedHashMap<>();
    extras.put("scheme", scheme.toString());
    extras.put("target_reports", feed.counts().accepted());
    extras.put("target_reports_dropped", feed.counts().dropped());
    return extras;
  }
}
