package dev.standoff.record;

import dev.standoff.control.FlightMode;
import dev.standoff.control.Input;
import dev.standoff.control.Output;
import dev.standoff.control.Setpoint;
import dev.standoff.control.Sightline;
import dev.standoff.control.Status;
import dev.standoff.control.TargetSource.Frame;
import dev.standoff.control.TargetSource.Sighting;
import dev.standoff.control.Telemetry;
import dev.standoff.geo.Attitude;
import dev.standoff.geo.Covariance;
import dev.standoff.geo.Forecast;
import dev.standoff.geo.Motion;
import dev.standoff.geo.Spline;
import dev.standoff.geo.Vec3;
import dev.standoff.model.Region;
import dev.standoff.plan.FlightPlan;
import dev.standoff.plan.Scheme;
import dev.standoff.predict.Observation;
import dev.standoff.site.Site;
import dev.standoff.site.Sites;
import dev.standoff.site.Zone;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A made-up flight with every kind of event, and with the numbers that formats tend to spoil. */
final class Script {
  static final RecordHeader HEADER =
      new RecordHeader(
          "1.2.3",
          "sim: Möwe.csv",
          "[mpc]\nhorizon = 5\n",
          Scheme.MDR,
          new RecordHeader.Simulated(Long.MIN_VALUE, List.of("pilot@3", "outliers@1+2")));

  static final Vec3 AWKWARD = new Vec3(0.1 + 0.2, -0.0, Double.MIN_VALUE);
  static final Setpoint SETPOINT =
      new Setpoint(new Motion(AWKWARD, new Vec3(4, 5, 6), new Vec3(7, 8, 9)), Math.PI);

  private static final Attitude ATTITUDE = new Attitude(0.1 + 0.2, -0.0, -3);
  private static final Site SITE =
      Sites.of(Zone.circle(true, AWKWARD, 300), Sites.ell(AWKWARD, 10));

  /** An input with its arrival time. */
  record Heard(double arrival, Input input) {}

  private Script() {}

  static List<Object> events(int horizon) {
    Vec3 velocity = new Vec3(1, 2, Double.NaN);
    Observation full = new Observation(7.4, AWKWARD, velocity, new Covariance(1, 0.1, 2, 3));
    return List.of(
        new Heard(0.001, new Input.Start(new Vec3(1, -2, 3), true, false, true)),
        new Heard(
            0.002,
            new Input.Vehicle(
                new Telemetry(
                    7.5,
                    AWKWARD,
                    velocity,
                    -1,
                    true,
                    false,
                    FlightMode.HOLD,
                    Double.NaN,
                    true,
                    AWKWARD,
                    false,
                    Telemetry.Check.PASSED,
                    ATTITUDE,
                    null))),
        new Heard(0.002, new Input.Zones(SITE, Frame.AUTOPILOT)),
        new Heard(
            0.003,
            new Input.Target(
                new Sighting(
                    full,
                    Frame.AUTOPILOT,
                    3,
                    new Sightline(AWKWARD, Sightline.Ranging.RANGEFINDER)))),
        new Heard(
            0.004, new Input.Target(new Sighting(Observation.of(-1, AWKWARD), Frame.MISSION))),
        new Heard(0.005, new Input.Solved(null, 17, 1.25)),
        new Heard(0.006, new Input.Tick(7.55, Double.POSITIVE_INFINITY)),
        new Output.Command(7.55, SETPOINT),
        new Output.Transition(7.55, Status.PLAN_LATE),
        new Output.Reanchored(7.5, AWKWARD),
        new Output.Fenced(7.55, SITE),
        new Output.Aim(7.55, ATTITUDE),
        slot(7.55, AWKWARD, SETPOINT, solve(horizon, plan(horizon))),
        slot(7.75, null, null, solve(horizon, null)),
        new Heard(0.007, new Input.Stop()),
        new Heard(0.008, new Input.Tick(0.5, 0)),
        new Output.ModeRequest(0.5, FlightMode.RETURN),
        new Output.Silence(0.5),
        new Output.Aim(0.5, null),
        slot(0.5, null, null, null),
        new Output.Finished(0.5));
  }

  static Path record(Path file, RecordHeader header, int horizon) {
    FlightRecorder recorder = FlightRecorder.create(file, header, horizon, System.err::println);
    for (Object event : events(horizon)) {
      if (event instanceof Heard heard) {
        recorder.onInput(heard.arrival, heard.input);
      } else {
        recorder.onOutput((Output) event);
      }
    }
    recorder.finish("interrupted");
    return file;
  }

  private static Output.Slot slot(
      double time,
      @Nullable Vec3 target,
      @Nullable Setpoint setpoint,
      Output.@Nullable Solve solve) {
    Vec3 velocity = new Vec3(3, 2, 1);
    return new Output.Slot(
        time, 0.2, Status.FOLLOWING, AWKWARD, velocity, target, setpoint, 8e5, solve, true, false);
  }

  /** Its points are exact in single precision. */
  private static Output.Solve solve(int horizon, @Nullable FlightPlan plan) {
    List<Forecast.Point> points =
        IntStream.rangeClosed(0, horizon)
            .mapToObj(
                i ->
                    new Forecast.Point(
                        new Vec3(i, 0.5, 30), new Vec3(5, -i, 0.25), new Covariance(i, 1, 2, 3)))
            .toList();
    return new Output.Solve(new Forecast(7.6, 0.2, points), new Input.Solved(plan, 17, 1.25));
  }

  private static FlightPlan plan(int horizon) {
    List<Vec3> path = IntStream.range(0, horizon + 3).mapToObj(i -> new Vec3(i, -i, 33)).toList();
    return new FlightPlan(
        new Spline(7.6, 0.2, path), new Region(AWKWARD, 0.3, 1.2, 18.5), -904.1, 2, 17, true);
  }

  /** Writes down what it hears, in the form of {@link #events}; a gap is its reason. */
  static final class Transcript implements RecordListener {
    final List<Object> events = new ArrayList<>();

    @Override
    public void onInput(double arrival, Input input) {
      events.add(new Heard(arrival, input));
    }

    @Override
    public void onOutput(Output output) {
      events.add(output);
    }

    @Override
    public void onGap(String reason) {
      events.add(reason);
    }
  }
}
