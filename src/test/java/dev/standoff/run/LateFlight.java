package dev.standoff.run;

import dev.standoff.config.Settings;
import dev.standoff.control.Autopilot;
import dev.standoff.control.FlightListener;
import dev.standoff.control.FlightMode;
import dev.standoff.control.Input;
import dev.standoff.control.Output;
import dev.standoff.control.Pipeline;
import dev.standoff.control.Setpoint;
import dev.standoff.control.Setup;
import dev.standoff.control.Telemetry;
import dev.standoff.control.Timing;
import dev.standoff.geo.Motion;
import dev.standoff.geo.Track;
import dev.standoff.geo.Vec3;
import dev.standoff.plan.Scheme;
import dev.standoff.record.FlightRecorder;
import dev.standoff.report.RunWriter;
import dev.standoff.report.Scorecard;
import dev.standoff.report.Summary;
import dev.standoff.target.LateReceiver;
import io.reactivex.rxjava3.core.Flowable;
import io.reactivex.rxjava3.processors.PublishProcessor;
import io.reactivex.rxjava3.schedulers.TestScheduler;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/**
 * A live flight behind a {@link LateReceiver} in virtual time, scored three ways.
 *
 * @param written as the run's files have it
 * @param forecast against the controller's own estimate
 */
record LateFlight(Summary written, Summary truth, Summary forecast) {
  static final Settings SETTINGS = Settings.profile("px4").with("supervisor.target_timeout_s=3");

  private static final Vec3 TAKE_OFF_POINT = new Vec3(30, -20, 4);

  /** A vehicle that is wherever it was last told to be. */
  private static final class Obedient implements Autopilot {
    private final PublishProcessor<Telemetry> telemetry = PublishProcessor.create();
    private Motion motion;

    Obedient(Vec3 start) {
      motion = Motion.atRest(start);
    }

    void report(double time, double step) {
      Vec3 position = motion.position().plusScaled(motion.velocity(), step);
      telemetry.onNext(
          new Telemetry(time, position, motion.velocity(), 0, true, true, FlightMode.OFFBOARD, 1));
    }

    @Override
    public Flowable<Telemetry> telemetry() {
      return telemetry;
    }

    @Override
    public void send(Setpoint setpoint) {
      motion = setpoint.motion();
    }

    @Override
    public void stopCommanding() {}

    @Override
    public void request(FlightMode mode) {}

    @Override
    public void announce(String text) {}
  }

  /** The track is in the autopilot's frame. */
  static LateFlight fly(Settings settings, Track track, int bound, long seed, Path folder) {
    Setup setup = Wiring.setup(settings, Scheme.PROPOSED);
    TestScheduler clock = new TestScheduler();
    Obedient vehicle = new Obedient(track.at(0).plus(new Vec3(-10, 0, 10)));
    LateReceiver receiver = new LateReceiver(track, bound, seed);
    Scorecard truth = new Scorecard(setup.mission());
    Scorecard forecast = new Scorecard(setup.mission());
    PrintWriter quiet = new PrintWriter(Writer.nullWriter());
    try (FlightRecorder record =
            new Recorders(folder, "fly", settings, Scheme.PROPOSED, quiet).ofFlight();
        RunLog log =
            RunLog.inBackground(
                    RunWriter.open(folder, "fly", setup.mission()), new RecordedFrames()::of)
                .inHindsight(settings.predictor(), () -> true);
        Pipeline pipeline =
            new Pipeline(
                setup,
                Wiring.planner(settings, Scheme.PROPOSED),
                vehicle,
                receiver,
                Timing.virtual(clock, Runnable::run))) {
      pipeline.listen(record);
      pipeline.listen(log);
      pipeline.listen(
          new FlightListener() {
            @Override
            public void onOutput(Output output) {
              if (output instanceof Output.Slot slot) {
                truth.add(Frames.of(slot, track.at(slot.time()).minus(TAKE_OFF_POINT)));
                forecast.add(Frames.of(slot));
              }
            }
          });
      pipeline.start(new Input.Start(TAKE_OFF_POINT, true));
      for (int tick = 0; tick * setup.tick() <= track.end(); tick++) {
        double now = tick * setup.tick();
        clock.advanceTimeTo(Math.round(now * 1e9) - 1, TimeUnit.NANOSECONDS);
        vehicle.report(now, setup.tick());
        receiver.advanceTo(now);
        clock.advanceTimeTo(Math.round(now * 1e9), TimeUnit.NANOSECONDS);
      }
      record.finish("duration");
      return new LateFlight(
          log.finish("duration", Map.of()), truth.summary(""), forecast.summary(""));
    }
  }
}
