package dev.standoff.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.standoff.config.Settings;
import dev.standoff.geo.Angles;
import dev.standoff.geo.Motion;
import dev.standoff.geo.Vec3;
import dev.standoff.model.Limits;
import dev.standoff.optim.Budget;
import dev.standoff.plan.IdealFlight.Sample;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class FlightPlannerTest {
  private static final Settings PX4 = Settings.profile("px4");
  private static final Motion BEHIND = Motion.atRest(new Vec3(-12, 0, 34));
  private static final DoubleFunction<Vec3> EASTWARD = t -> new Vec3(7 * t, 0, 30);
  private static final DoubleFunction<Vec3> WEAVING =
      t -> new Vec3(40 * Math.sin(t / 5), 20 * Math.sin(t / 3), 30 + 3 * Math.sin(t / 4));

  private static IdealFlight flight(Settings settings, Motion start, DoubleFunction<Vec3> target) {
    return new IdealFlight(settings, Scheme.PROPOSED, start, target);
  }

  private static double most(List<Sample> samples, ToDoubleFunction<Sample> figure) {
    return samples.stream().mapToDouble(figure).max().orElseThrow();
  }

  private static double least(List<Sample> samples, ToDoubleFunction<Sample> figure) {
    return samples.stream().mapToDouble(figure).min().orElseThrow();
  }

  private static void assertWithinLimits(List<Sample> samples) {
    Limits limits = PX4.limits();
    assertThat(most(samples, s -> s.monitor().velocity().horizontalNorm()))
        .isLessThan(limits.speed());
    assertThat(most(samples, s -> s.monitor().acceleration().horizontalNorm()))
        .isLessThan(limits.acceleration());
    assertThat(most(samples, s -> s.monitor().velocity().z())).isLessThan(limits.climb());
    assertThat(least(samples, s -> s.monitor().velocity().z())).isGreaterThan(-limits.descent());
    assertThat(most(samples, s -> Math.abs(s.monitor().acceleration().z())))
        .isLessThan(limits.verticalAcceleration());
  }

  @ParameterizedTest
  @EnumSource(Scheme.class)
  void everySchemeKeepsLimitsRangeAndSeparation(Scheme scheme) {
    IdealFlight flight = new IdealFlight(PX4, scheme, BEHIND, WEAVING);
    List<Sample> early = flight.fly(15);
    List<Sample> settled = flight.fly(25);

    assertWithinLimits(early);
    assertWithinLimits(settled);
    assertThat(most(settled, s -> s.offset().norm())).isLessThan(20);
    assertThat(least(settled, s -> s.offset().norm())).isGreaterThan(5);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 3})
  void keepsTheLimitsOnAnyBudget(int steps) {
    assertWithinLimits(flight(PX4, BEHIND, WEAVING).fly(20, Budget.steps(steps)));
  }

  @Test
  void aStepBudgetRepeatsASolveThatWasCutShort() {
    Situation situation = IdealFlight.situation(PX4, 0, BEHIND, WEAVING);
    int[] asked = {0};
    FlightPlan cut = create().plan(situation, taken -> ++asked[0] <= 5);

    assertThat(cut.cutShort()).isTrue();
    assertThat(create().plan(situation, Budget.steps(cut.steps()))).isEqualTo(cut);
  }

  private static FlightPlanner create() {
    return FlightPlanner.create(PX4.mission(), PX4.solver(), Scheme.PROPOSED);
  }

  @Test
  void aPlanContinuesThePresentMotion() {
    Motion moving = new Motion(new Vec3(-12, 3, 35), new Vec3(4, -2, 0.5), new Vec3(1, 2, -1));
    Motion first =
        create()
            .plan(IdealFlight.situation(PX4, 7, moving, EASTWARD), Budget.UNLIMITED)
            .path()
            .at(7);

    assertThat(first.position().distanceTo(moving.position())).isLessThan(1e-9);
    assertThat(first.velocity().distanceTo(moving.velocity())).isLessThan(1e-9);
    assertThat(first.acceleration().distanceTo(moving.acceleration())).isLessThan(1e-9);
  }

  @Test
  void givesNoPathForAForecastThatIsNotFiniteAndThenRecovers() {
    FlightPlanner planner = create();
    Situation broken = IdealFlight.situation(PX4, 0, BEHIND, t -> new Vec3(Double.NaN, 0, 30));

    assertThat(planner.plan(broken, Budget.UNLIMITED).path()).isNull();
    assertThat(
            planner
                .plan(IdealFlight.situation(PX4, 0.2, BEHIND, EASTWARD), Budget.UNLIMITED)
                .path())
        .isNotNull();
  }

  @Test
  void brakesIntoTheLimitsFromTooFastAStart() {
    Motion tooFast = new Motion(new Vec3(-15, 0, 40), new Vec3(16, 0, -4), Vec3.ZERO);
    IdealFlight flight = flight(PX4, tooFast, EASTWARD);
    flight.fly(2.4);

    assertWithinLimits(flight.fly(10));
  }

  @Test
  void findsItsWayBackFromFarOutsideTheRegion() {
    IdealFlight flight =
        flight(PX4, Motion.atRest(new Vec3(150, -200, 8)), t -> new Vec3(2 * t, 0, 60));
    List<Sample> approach = flight.fly(45);

    assertThat(least(approach, s -> s.offset().norm())).isGreaterThan(5);
    assertThat(flight.fly(5))
        .allSatisfy(
            s -> {
              assertThat(s.offset().norm()).isLessThan(20);
              assertThat(s.offset().x()).isNegative();
              assertThat(s.offset().z()).isGreaterThan(2.5);
            });
  }

  @Test
  void letsTheTargetGoRatherThanLeaveTheFence() {
    Settings fenced = PX4.with("fence.radius_m=80", "fence.ceiling_m=45");
    List<Sample> samples = flight(fenced, BEHIND, t -> new Vec3(11 * t, 0, 30 + 2 * t)).fly(60);

    assertThat(most(samples, s -> fenced.fence().excess(s.monitor().position())))
        .isBetween(-2.0, 0.0);
  }

  @Test
  void staysAboveTheFloorWhenTheTargetLands() {
    Settings high = PX4.with("fence.floor_m=12");
    List<Sample> samples =
        flight(high, BEHIND, t -> new Vec3(0, 0, Math.max(0, 30 - 2 * t))).fly(40);

    assertThat(least(samples, s -> s.monitor().position().z())).isBetween(12.0, 14.0);
  }

  @ParameterizedTest
  @EnumSource(names = {"PROPOSED", "TAIL"})
  void stepsAsideForATargetThatFliesStraightAtIt(Scheme scheme) {
    Motion level = Motion.atRest(new Vec3(0, 0, 30));
    List<Sample> samples =
        new IdealFlight(PX4, scheme, level, t -> new Vec3(35 - 12 * t, 0, 30)).fly(10);

    assertThat(least(samples, s -> s.offset().norm())).isGreaterThan(5);
  }

  @Test
  void mdrFliesAtAnAngleToTheTargetOnBothSides() {
    IdealFlight flight = new IdealFlight(PX4, Scheme.MDR, BEHIND, EASTWARD);
    flight.fly(10);
    double[] angles =
        flight.fly(33).stream()
            .mapToDouble(s -> Math.toDegrees(Angles.wrap(s.monitor().velocity().heading())))
            .toArray();

    assertThat(Arrays.stream(angles).filter(a -> a > 14).count()).isGreaterThan(angles.length / 3);
    assertThat(Arrays.stream(angles).filter(a -> a < -14).count()).isGreaterThan(angles.length / 3);
  }

  @Test
  void tailSettlesAtItsFixedOffset() {
    IdealFlight flight = new IdealFlight(PX4, Scheme.TAIL, BEHIND, EASTWARD);
    flight.fly(20);
    Vec3 offset = flight.fly(1).get(0).offset();

    assertThat(offset.x()).isCloseTo(-PX4.tracking().tailDistance(), within(0.3));
    assertThat(offset.y()).isCloseTo(0, within(0.3));
    assertThat(offset.z()).as("as high as the separation needs").isBetween(8.0, 10.0);
  }
}
