package dev.standoff.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.standoff.config.Settings;
import dev.standoff.geo.Angles;
import dev.standoff.geo.Track;
import dev.standoff.geo.Vec3;
import dev.standoff.input.InputException;
import dev.standoff.model.Constraint;
import dev.standoff.paper.PaperTrack;
import dev.standoff.plan.TrackPlanner.Guess;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class TrackPlannerTest {
  private static final Track TRACK = PaperTrack.of(30, 0.2);

  private static TrackPlanner planner(Scheme scheme, String... overrides) {
    Settings settings = Settings.profile("paper", overrides);
    return new TrackPlanner(settings.mission(), settings.solver(), scheme);
  }

  /** The bounds are the best of four Ipopt starts, plus the allowance for each case. */
  @ParameterizedTest
  @CsvSource({
    "PROPOSED, 0.2, 0.1, 0.8978, 50000, -894",
    "DKO, 0.2, 0.1, 0.8978, 50000, -894",
    "ACO, 0.2, 0.1, 0.8978, 50000, 1457",
    "NDP, 0.2, 0.1, 0.8978, 50000, 1458",
    "PROPOSED, 0.4, 0.1, 0.8978, 50000, -3256",
    "PROPOSED, 0.1, 0.4, 0.8978, 50000, 285",
    "PROPOSED, 0.02, 5, 0.8978, 50000, 987",
    "PROPOSED, 0.4, 0.1, 3, 1147, -3253"
  })
  void plansAsWellAsTheReference(
      Scheme scheme, double mu1, double mu2, double alpha, double battery, double accept) {
    Plan plan =
        planner(
                scheme,
                "disguise.distance_weight=" + mu1,
                "disguise.altitude_weight=" + mu2,
                "solar.extinction=" + alpha,
                "battery.initial_j=" + battery)
            .whole(TRACK);

    assertThat(plan.breach()).isEmpty();
    assertThat(plan.objective()).isLessThan(accept);
  }

  @Test
  void blamesTheBatteryWhenItCannotLast() {
    Plan plan =
        planner(Scheme.PROPOSED, "solar.extinction=3", "battery.initial_j=500").whole(TRACK);

    assertThat(plan.breach().orElseThrow().constraint()).isEqualTo(Constraint.BATTERY);
  }

  @Test
  void blamesTheRangeWhenTheTargetIsTooFast() {
    Plan plan =
        planner(Scheme.PROPOSED).whole(Track.sampled(t -> new Vec3(40 * t, 0, 100), 0.2, 100));

    assertThat(plan.breach().orElseThrow().constraint()).isEqualTo(Constraint.RANGE);
  }

  @Test
  void fliesSlotBySlotBetterThanHpipmDoes() {
    Track track = PaperTrack.of(1476 * 0.2, 0.2);
    Plan plan =
        planner(Scheme.PROPOSED).slotBySlot(track, 25, Preview.perfect(PaperTrack.of(301, 0.2)));

    assertThat(plan.breach()).isEmpty();
    assertThat(plan.objective()).isLessThan(-8995);
  }

  @Test
  void aSlotUsuallyTakesOneNewtonStep() {
    PaperSlots slots = new PaperSlots();

    assertThat(IntStream.generate(() -> slots.next(true)).limit(400).average().orElseThrow())
        .isLessThan(1.3);
  }

  /** Descent charges the paper's battery, so a dive at the window's end looks like a gain. */
  @Test
  void slotBySlotWellAboveTheFloorIsNearlyAsGoodAsKnowingTheWholeTrack() {
    Track hill =
        Track.sampled(
            t -> new Vec3(6 * t, 0, 100 + 30 * Math.pow(Math.sin(Math.PI * t / 60), 2)), 0.2, 300);
    Plan online = planner(Scheme.PROPOSED).slotBySlot(hill, 25, Preview.perfect(hill));

    assertThat(online.breach()).isEmpty();
    assertThat(online.objective())
        .isLessThan(planner(Scheme.PROPOSED).whole(hill).objective() + 10);
  }

  @ParameterizedTest
  @ValueSource(ints = {5, 6, 7, 40})
  void shortAndLongHorizonsGiveTheSameFeasiblePlanTwice(int horizon) {
    TrackPlanner planner = planner(Scheme.PROPOSED);
    Plan plan = planner.slotBySlot(TRACK, horizon, Preview.perfect(TRACK));

    assertThat(plan.breach()).isEmpty();
    assertThat(planner.slotBySlot(TRACK, horizon, Preview.perfect(TRACK)).objective())
        .isEqualTo(plan.objective());
  }

  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "TAIL")
  void everySchemeIsFeasibleWholeAndSlotBySlot(Scheme scheme) {
    assertThat(planner(scheme).whole(TRACK).breach()).isEmpty();
    assertThat(planner(scheme).slotBySlot(TRACK, 15, Preview.perfect(TRACK)).breach()).isEmpty();
  }

  @Test
  void mdrKeepsItsAngleOnBothSidesOfATargetFlyingNorth() {
    Track north = Track.sampled(t -> new Vec3(0, 18 * t, 100), 0.2, 150);
    List<Plan.Waypoint> path = planner(Scheme.MDR).whole(north).waypoints();
    List<Double> angles =
        IntStream.range(1, path.size())
            .mapToObj(t -> path.get(t).position().minus(path.get(t - 1).position()))
            .map(step -> Math.toDegrees(Angles.wrap(step.heading() - Math.PI / 2)))
            .toList();

    assertThat(angles)
        .allMatch(angle -> Math.abs(angle) > 14.999)
        .anyMatch(angle -> angle > 0)
        .anyMatch(angle -> angle < 0);
  }

  @Test
  void theShortestPathCostsMoreEnergy() {
    assertThat(planner(Scheme.DST).whole(TRACK).energy())
        .isGreaterThan(1.2 * planner(Scheme.PROPOSED).whole(TRACK).energy());
  }

  @Test
  void followsATargetThatChangesAltitudeWithSeparation() {
    Track climbing =
        Track.sampled(t -> new Vec3(500 + 8 * t, 300, 140 + 30 * Math.sin(t / 6)), 0.2, 150);

    assertThat(planner(Scheme.PROPOSED, "tracking.min_separation_m=4").whole(climbing).breach())
        .isEmpty();
  }

  @Test
  void extrapolationGetsFartherInTheSameIterations() {
    assertThat(afterTwentyIterations(true)).isLessThan(afterTwentyIterations(false) - 1);
  }

  private static double afterTwentyIterations(boolean extrapolation) {
    return planner(
            Scheme.PROPOSED, "solver.tolerance_j=1e-5", "solver.extrapolation=" + extrapolation)
        .convergence(TRACK, Guess.TARGET_PATH)
        .get(20)
        .objective();
  }

  @Test
  void refusesSizesPastItsLimits() {
    TrackPlanner planner = planner(Scheme.PROPOSED);
    Track day = Track.sampled(t -> new Vec3(t, 0, 100), 86_400, 1);

    assertThatThrownBy(() -> planner.whole(day))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("limit is 18000");
    assertThatThrownBy(() -> planner.slotBySlot(TRACK, 501, Preview.perfect(TRACK)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("from 5 to 500");
  }
}
