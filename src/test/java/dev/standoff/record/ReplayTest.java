package dev.standoff.record;

import static org.assertj.core.api.Assertions.assertThat;

import dev.standoff.cli.Flights;
import dev.standoff.config.Settings;
import dev.standoff.control.FlightListener;
import dev.standoff.control.Input;
import dev.standoff.control.Output;
import dev.standoff.control.Setpoint;
import dev.standoff.control.Setup;
import dev.standoff.geo.Track;
import dev.standoff.geo.Vec3;
import dev.standoff.optim.Budget;
import dev.standoff.plan.FlightPlan;
import dev.standoff.plan.FlightPlanner;
import dev.standoff.plan.Scheme;
import dev.standoff.plan.Situation;
import dev.standoff.record.Replay.Result;
import dev.standoff.record.Replay.Verdict;
import dev.standoff.sim.Scenario;
import dev.standoff.sim.Simulation;
import java.nio.file.Path;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReplayTest {
  private static final Settings SETTINGS = Settings.profile("px4");
  private static final Setup SETUP = Flights.setup(SETTINGS, Scheme.PROPOSED);
  private static final Track TARGET =
      Track.sampled(t -> new Vec3(6 * t, 15 * Math.sin(t / 3), 30), 0.2, 40);

  @TempDir Path folder;

  @Test
  void repeatsSolvesThatADeadlineCutShort() {
    Hurried planner = new Hurried();

    Verdict verdict = replay(record(planner, planner::withItsLimit, output -> output));

    assertThat(verdict.result()).isEqualTo(Result.IDENTICAL);
    assertThat(verdict.solvesCutShort()).isGreaterThan(10);
    assertThat(verdict.setpoints()).isEqualTo(161);
  }

  @Test
  void couldNotRepeatThemWithoutTheirStepLimits() {
    Verdict verdict = replay(record(new Hurried(), input -> input, output -> output));

    assertThat(verdict.result()).isEqualTo(Result.DIFFERS);
  }

  @Test
  void namesTheSlotOfASetpointThatIsOneBitOff() {
    UnaryOperator<Output> spoil =
        output ->
            output instanceof Output.Command c && c.time() > 3.32
                ? new Output.Command(
                    c.time(), new Setpoint(c.setpoint().motion(), Math.nextUp(c.setpoint().yaw())))
                : output;

    Verdict verdict = replay(record(planner(), input -> input, spoil));

    assertThat(verdict.result()).isEqualTo(Result.DIFFERS);
    assertThat(verdict.slot()).isEqualTo(16);
    assertThat(verdict.setpoints()).isEqualTo(67);
  }

  @Test
  void noticesASetpointThatTheRecordLacks() {
    UnaryOperator<Output> omit =
        output -> output instanceof Output.Command c && c.time() > 7.99 ? null : output;

    Verdict verdict = replay(record(planner(), input -> input, omit));

    assertThat(verdict.detail()).isEqualTo("the record has nothing, and the replay a setpoint");
  }

  @Test
  void claimsNoDifferenceAfterInputsThatTheDiskLost() {
    Replay replay = new Replay(SETUP, planner());
    Script.Transcript flight = new Script.Transcript();
    record(planner(), input -> input, output -> output).play(flight);
    flight.events.subList(200, 260).clear();

    for (int i = 0; i < flight.events.size(); i++) {
      if (i == 200) {
        replay.onGap("the disk was full");
      }
      if (flight.events.get(i) instanceof Script.Heard heard) {
        replay.onInput(heard.arrival(), heard.input());
      } else {
        replay.onOutput((Output) flight.events.get(i));
      }
    }

    Verdict verdict = replay.finish(true);
    assertThat(verdict.result()).isEqualTo(Result.IDENTICAL_UP_TO_GAP);
    assertThat(verdict.setpoints()).isPositive();
  }

  /** Flies, and records each event as the operators change it; null leaves an output out. */
  private FlightRecord record(
      FlightPlanner planner, UnaryOperator<Input> inputs, UnaryOperator<Output> outputs) {
    Path file = folder.resolve("flight.ulg");
    try (FlightRecorder recorder =
        FlightRecorder.create(file, Script.HEADER, SETTINGS.mpc().slots(), System.err::println)) {
      new Simulation(SETUP, planner, Scenario.of(TARGET, SETTINGS.sim(), 1))
          .listen(
              new FlightListener() {
                @Override
                public void onInput(double arrival, Input input) {
                  recorder.onInput(arrival, inputs.apply(input));
                }

                @Override
                public void onOutput(Output output) {
                  Output changed = outputs.apply(output);
                  if (changed != null) {
                    recorder.onOutput(changed);
                  }
                }
              })
          .run();
    }
    return FlightRecord.open(file).orElseThrow();
  }

  private static Verdict replay(FlightRecord record) {
    Replay replay = new Replay(SETUP, planner());
    return replay.finish(record.play(replay).isPresent());
  }

  private static FlightPlanner planner() {
    return Flights.planner(SETTINGS, Scheme.PROPOSED);
  }

  /** Virtual time has no deadlines, so this stands in for one that falls at varying steps. */
  private static final class Hurried implements FlightPlanner {
    private final FlightPlanner planner = planner();
    private int limit;

    @Override
    public FlightPlan plan(Situation situation, Budget budget) {
      limit = (limit + 3) % 7;
      return planner.plan(situation, Budget.steps(limit));
    }

    @Override
    public void reset() {
      planner.reset();
    }

    Input withItsLimit(Input input) {
      return input instanceof Input.Solved solved
          ? new Input.Solved(solved.plan(), limit, solved.solveMs())
          : input;
    }
  }
}
