package dev.standoff.control;

import static org.assertj.core.api.Assertions.assertThat;

import dev.standoff.config.Settings;
import dev.standoff.geo.Vec3;
import dev.standoff.optim.Budget;
import dev.standoff.plan.FlightPlan;
import dev.standoff.plan.FlightPlanner;
import dev.standoff.plan.Situation;
import dev.standoff.predict.Observation;
import io.reactivex.rxjava3.core.Flowable;
import io.reactivex.rxjava3.processors.PublishProcessor;
import io.reactivex.rxjava3.schedulers.TestScheduler;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.BiFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class PipelineTest implements Autopilot, TargetSource, FlightListener {
  private static final Settings SETTINGS =
      Settings.profile("px4", "supervisor.telemetry_timeout_s=5");
  private static final Setup SETUP =
      new Setup(SETTINGS.mission(), SETTINGS.predictor(), SETTINGS.supervisor());

  private final PublishProcessor<Telemetry> telemetry = PublishProcessor.create();
  private final PublishProcessor<Sighting> sightings = PublishProcessor.create();
  private final TestScheduler scheduler = new TestScheduler();
  private final FlightPlanner follower = new PlainFollower(SETTINGS.mission());
  private final List<Input> inputs = new CopyOnWriteArrayList<>();
  private final List<Output> outputs = new CopyOnWriteArrayList<>();
  private final List<String> calls = new CopyOnWriteArrayList<>();
  private volatile FlightMode mode = FlightMode.OFFBOARD;
  private volatile Runnable onSend = () -> {};

  @Test
  void setpointsFlowWhileTheSolverIsStuck() throws InterruptedException {
    CompletableFuture<FlightPlan> never = new CompletableFuture<>();
    CountDownLatch entered = new CountDownLatch(1);
    FlightPlanner stuck =
        planner(
            (situation, budget) -> {
              entered.countDown();
              return never.join();
            });
    try (Pipeline pipeline = start(stuck, Timing.realTime())) {
      feedUntil(entered);
      CountDownLatch sent = new CountDownLatch(10);
      onSend = sent::countDown;
      feedUntil(sent);
      assertThat(outputs).filteredOn(Output.PlanRequest.class::isInstance).hasSize(1);
      assertThat(pipeline.ended()).isNotDone();
    } finally {
      never.cancel(true);
    }
  }

  @Test
  void aFlightWhoseSolvesTheDeadlineCutRerunsExactly() throws InterruptedException {
    CountDownLatch solves = new CountDownLatch(4);
    FlightPlanner greedy =
        planner(
            (situation, budget) -> {
              int steps = 0;
              while (budget.allowsAnother(steps)) {
                steps++;
              }
              solves.countDown();
              return follower.plan(situation, Budget.steps(steps % 10));
            });
    try (Pipeline pipeline = start(greedy, Timing.realTime())) {
      feedUntil(solves);
      assertThat(pipeline.ended()).isNotDone();
    }
    assertThat(inputs)
        .anyMatch(in -> in instanceof Input.Solved s && s.stepLimit() != Input.Solved.NO_LIMIT);
    Rerun rerun = new Rerun(SETUP, greedy);
    assertThat(inputs.stream().flatMap(in -> rerun.accept(in).stream())).isEqualTo(outputs);
  }

  @Test
  void aFloodLeavesOnlyTheNewestInputs() {
    try (Pipeline pipeline = startVirtual()) {
      for (int i = 1; i <= 10_000; i++) {
        feed(i * 1e-6);
      }
      scheduler.triggerActions();
      assertThat(inputs).hasSizeLessThan(15).contains(new Input.Target(sighting(10_000 * 1e-6)));
      assertThat(pipeline.ended()).isNotDone();
    }
  }

  @Test
  void endsInHoldWhenTheTargetSourceEnds() {
    try (Pipeline pipeline = startVirtual()) {
      flyVirtual(20);
      sightings.onComplete();
      flyVirtual(5);
      assertThat(pipeline.ended()).isCompletedWithValue(Pipeline.TARGET_ENDED);
      assertThat(calls)
          .containsSubsequence("Standoff tracking: target in sight", "request HOLD", "stop")
          .endsWith("stop");
    }
  }

  @Test
  void fliesOnWithoutAListenerThatThrows() {
    try (Pipeline pipeline = startVirtual()) {
      pipeline.listen(
          new FlightListener() {
            @Override
            public void onOutput(Output output) {
              throw new IllegalStateException("a defect in a listener");
            }
          });
      flyVirtual(20);
      assertThat(calls).filteredOn("send"::equals).hasSize(20);
    }
  }

  @Test
  void stopsCommandingOnADefectOfItsOwn() {
    try (Pipeline pipeline = startVirtual()) {
      onSend =
          () -> {
            throw new IllegalStateException("a defect on the control thread");
          };
      flyVirtual(5);
      assertThat(pipeline.ended()).isCompletedExceptionally();
      assertThat(calls).containsExactly("send", "stop");
    }
  }

  private Pipeline startVirtual() {
    return start(follower, Timing.virtual(scheduler, Runnable::run));
  }

  private Pipeline start(FlightPlanner planner, Timing timing) {
    Pipeline pipeline = new Pipeline(SETUP, planner, this, this, timing);
    pipeline.listen(this);
    pipeline.start(new Input.Start(Vec3.ZERO, true));
    return pipeline;
  }

  private void flyVirtual(int ticks) {
    for (int i = 0; i < ticks; i++) {
      feed(scheduler.now(TimeUnit.MILLISECONDS) / 1e3);
      scheduler.advanceTimeBy(i == 0 ? 1 : 50, TimeUnit.MILLISECONDS);
    }
  }

  private void feedUntil(CountDownLatch done) throws InterruptedException {
    do {
      feed(System.nanoTime() / 1e9);
    } while (!done.await(20, TimeUnit.MILLISECONDS));
  }

  private void feed(double time) {
    telemetry.onNext(new Telemetry(time, new Vec3(0, 0, 41), Vec3.ZERO, 0, true, true, mode, 1));
    sightings.onNext(sighting(time));
  }

  private static Sighting sighting(double time) {
    return new Sighting(Observation.of(time, new Vec3(13, 0, 30)), Frame.MISSION);
  }

  private static FlightPlanner planner(BiFunction<Situation, Budget, FlightPlan> plans) {
    return new FlightPlanner() {
      @Override
      public FlightPlan plan(Situation situation, Budget budget) {
        return plans.apply(situation, budget);
      }

      @Override
      public void reset() {}
    };
  }

  @Override
  public Flowable<Telemetry> telemetry() {
    return telemetry;
  }

  @Override
  public Flowable<Sighting> sightings() {
    return sightings;
  }

  @Override
  public void send(Setpoint setpoint) {
    calls.add("send");
    onSend.run();
  }

  @Override
  public void stopCommanding() {
    calls.add("stop");
  }

  @Override
  public void request(FlightMode wanted) {
    calls.add("request " + wanted);
    mode = wanted;
  }

  @Override
  public void announce(String text) {
    calls.add(text);
  }

  @Override
  public void onInput(double arrival, Input input) {
    inputs.add(input);
  }

  @Override
  public void onOutput(Output output) {
    outputs.add(output);
  }
}
