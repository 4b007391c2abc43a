package dev.standoff.control;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.standoff.config.Settings;
import dev.standoff.geo.Motion;
import dev.standoff.geo.Spline;
import dev.standoff.geo.Vec3;
import dev.standoff.optim.Budget;
import dev.standoff.plan.FlightPlan;
import dev.standoff.plan.FlightPlanner;
import dev.standoff.plan.Situation;
import dev.standoff.predict.Observation;
import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;

class GuidanceTest {
  @Test
  void engagesAMovingVehicleWithoutAJerk() {
    Bench bench = new Bench();
    bench.mode = FlightMode.OTHER;
    bench.velocity = new Vec3(-8, 3, 1);
    bench.run(1).mode = FlightMode.OFFBOARD;
    assertSmooth(bench.run(3));
    assertThat(bench.status()).isEqualTo(Status.FOLLOWING);
  }

  @Test
  void startsEveryPlanWithinTheLimitsEvenFromAVehicleThatIsTooFast() {
    Bench bench = new Bench();
    bench.velocity = new Vec3(15, 0, -4);
    for (Output.PlanRequest request : bench.run(3).all(Output.PlanRequest.class)) {
      List<Vec3> lead = Spline.leadIn(request.situation().start(), 0.2);
      assertThat(lead.get(2).minus(lead.get(1)).horizontalNorm() / 0.2).isLessThan(12.000001);
      assertThat(lead.get(2).minus(lead.get(1)).z() / 0.2).isGreaterThan(-1.500001);
    }
  }

  @Test
  void plansOnceASlotOnSightingsThatHaveJustCome() {
    Bench bench = new Bench().run(2);
    bench.time += 0.1;
    bench.run(4).outputs.clear();
    assertThat(bench.run(2).all(Output.PlanRequest.class))
        .hasSize(10)
        .allMatch(plan -> Math.round(plan.situation().target().start() / Bench.TICK) % 4 == 2);
  }

  @Test
  void discardsAPlanThatComesTooLateToJoinOn() {
    Bench bench = new Bench().run(2);
    bench.solverDelay = 2;
    assertSmooth(bench.run(2));
    assertThat(bench.status()).isEqualTo(Status.PLAN_LATE);
    assertThat(bench.last(Output.Slot.class).deadlineMissed()).isTrue();
  }

  @Test
  void stillUsesAPlanThatMissesOnlyItsFirstInstant() {
    Bench bench = new Bench();
    bench.solverDelay = 1;
    assertSmooth(bench.run(4));
    assertThat(bench.status()).isEqualTo(Status.FOLLOWING);
  }

  @Test
  void holdsWhenThePlannerThrows() {
    Bench bench =
        spoiling(
            path -> {
              throw new IllegalStateException("a defect in the planner");
            });
    assertThat(bench.run(2).status()).isEqualTo(Status.NO_PLAN);
    assertThat(bench.commanding()).isTrue();
  }

  @Test
  void refusesAPlanThatIsNotFiniteOrStartsElsewhere() {
    for (Vec3 error : List.of(new Vec3(Double.NaN, 0, 0), new Vec3(1, 0, 0))) {
      Bench bench =
          spoiling(
              path ->
                  new Spline(
                      path.start(),
                      path.step(),
                      path.waypoints().stream().map(error::plus).toList()));
      assertThat(bench.run(2).status()).isEqualTo(Status.NO_PLAN);
      assertThat(bench.setpoint().motion().position().x()).isZero();
    }
  }

  @Test
  void turnsTheNoseToTheTargetAtTheLimitedRate() {
    Bench bench = new Bench("limits.yaw_rate_deg_s=30");
    bench.target = new Vec3(12, 0, 30);
    bench.yaw = Math.PI / 2;
    // The first 0.4 s go to confirming the track.
    assertThat(bench.run(1.45).setpoint().yaw()).isCloseTo(Math.toRadians(60), within(0.03));
    assertThat(bench.run(3).setpoint().yaw()).isCloseTo(0, within(0.01));
  }

  @Test
  void leavesTheNoseAloneOnRequestAndFollowsAJumpOfItsEstimate() {
    Bench bench = new Bench("supervisor.yaw=fixed");
    bench.yaw = 1;
    assertThat(bench.run(2).setpoint().yaw()).isEqualTo(1);
    bench.yaw = 2;
    assertThat(bench.run(0.05).setpoint().yaw()).isEqualTo(2);
  }

  @Test
  void keepsATargetThatIsSeenInTheAutopilotsFrameInPlaceThroughAReset() {
    Bench bench = new Bench();
    bench.frame = TargetSource.Frame.AUTOPILOT;
    Vec3 before = new Vec3(12, 0, 30);
    bench.target = before;
    bench.run(2);
    Vec3 jump = new Vec3(0, 7, 1);
    bench.position = bench.position.plus(jump);
    bench.target = before.plus(jump);
    assertThat(bench.run(2).last(Output.Slot.class).target().distanceTo(before)).isLessThan(0.01);
    assertThat(bench.setpoint().motion().position().distanceTo(bench.position)).isLessThan(0.01);
  }

  @Test
  void takesTheOriginFromWhereTheVehicleWasArmed() {
    Bench bench = new Bench();
    bench.armed = false;
    bench.mode = FlightMode.OTHER;
    bench.run(1).armed = true;
    assertThat(bench.run(1).last(Output.Slot.class).position()).isEqualTo(Vec3.ZERO);
  }

  @Test
  void ignoresASightingFromTheFuture() {
    Bench bench = new Bench();
    bench.target = null;
    Observation ahead = Observation.of(bench.run(1).time + 60, Vec3.ZERO);
    bench.give(new Input.Target(new TargetSource.Sighting(ahead, TargetSource.Frame.MISSION)));
    assertThat(bench.run(1).status()).isEqualTo(Status.NO_TARGET);
  }

  @Test
  void startsOverFromTheVehicleWhenTheClockStepsBack() {
    Bench bench = new Bench().run(2);
    bench.time -= 50;
    assertThat(bench.run(2).status()).isEqualTo(Status.FOLLOWING);
    assertThat(bench.setpoint().motion().position().distanceTo(bench.position)).isLessThan(1);
    assertThat(bench.all(Output.Slot.class))
        .extracting(Output.Slot::elapsed)
        .isSorted()
        .hasSize(20);
  }

  /** A bench whose planner does something to every path. */
  private static Bench spoiling(UnaryOperator<Spline> spoil) {
    FlightPlanner sound = new PlainFollower(Settings.profile("px4").mission());
    return new Bench(
        true,
        new FlightPlanner() {
          @Override
          public FlightPlan plan(Situation situation, Budget budget) {
            FlightPlan plan = sound.plan(situation, budget);
            return new FlightPlan(spoil.apply(plan.path()), plan.region(), 0, 1, 1, false);
          }

          @Override
          public void reset() {}
        });
  }

  private static void assertSmooth(Bench bench) {
    List<Output.Command> commands = bench.all(Output.Command.class);
    for (int i = 1; i < commands.size(); i++) {
      Motion before = commands.get(i - 1).setpoint().motion();
      Motion after = commands.get(i).setpoint().motion();
      Vec3 expected = before.position().plusScaled(before.velocity(), Bench.TICK);
      assertThat(after.position().distanceTo(expected)).isLessThan(0.01);
      assertThat(after.velocity().minus(before.velocity()).horizontalNorm()).isLessThan(0.2501);
      assertThat(after.acceleration().distanceTo(before.acceleration())).isLessThan(3);
    }
  }
}
