package dev.standoff.report;

import static dev.standoff.control.FlightState.HOLDING;
import static dev.standoff.control.FlightState.TRACKING;
import static dev.standoff.control.FlightState.WAITING;
import static dev.standoff.report.Flights.along;
import static dev.standoff.report.Flights.atDistances;
import static dev.standoff.report.Flights.hover;
import static dev.standoff.report.Flights.score;
import static dev.standoff.report.Flights.solved;
import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.standoff.geo.Vec3;
import dev.standoff.model.Airframe;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScorecardTest {
  private static final DoubleFunction<Vec3> CIRCLING = t -> Vec3.polar(50, 2 * Math.PI * t / 40);

  @Test
  void aHoverCostsHoverPowerAndEarnsItsGroundDistance() {
    Summary summary = score(along(50, t -> new Vec3(6, 8, 33), t -> new Vec3(0, 0, 30)));

    assertThat(summary.slots()).isEqualTo(50);
    assertThat(summary.energy()).isCloseTo(10 * 121.4, within(1e-9));
    assertThat(summary.objective())
        .isCloseTo(10 * (121.4 - Flights.MISSION.disguise().reward(10, 0)), within(1e-9));
    assertThat(summary.meanGroundDistance()).isCloseTo(10, within(1e-12));
    assertThat(summary.minSeparation()).isCloseTo(Math.sqrt(109), within(1e-12));
  }

  @Test
  void accelerationCostsEnergy() {
    Airframe airframe = Flights.MISSION.airframe();

    Summary summary = score(along(1, t -> new Vec3(t * t, 0, 0), t -> null));

    assertThat(summary.energy())
        .isCloseTo(
            0.2 * (airframe.levelFlightPower(0.2) + 4 * airframe.manoeuvreCoefficient()),
            within(1e-9));
  }

  @Test
  void theRimIsInRangeAndTheFirstFrameCountsOnlyTowardTheExtremes() {
    Summary summary = score(atDistances(40, 20.00009, 20.001, 25, 10));

    assertThat(summary.inRangeFraction()).isEqualTo(0.5);
    assertThat(summary.longestOutOfRange()).isCloseTo(0.4, within(1e-12));
    assertThat(summary.maxDistance()).isEqualTo(40);
  }

  @Test
  void anUnknownTargetIsOutOfRangeOnlyOnceItHasBeenSeen() {
    Summary summary = score(atDistances(NaN, NaN, NaN, 10, NaN, 12, 14));

    assertThat(summary.inRangeFraction()).isEqualTo(0.75);
    assertThat(summary.meanGroundDistance()).isEqualTo(12);
  }

  @Test
  void solveTimesAreExactToTheMicrosecond() {
    Summary summary =
        score(
            IntStream.rangeClosed(0, 100)
                .mapToObj(i -> hover(0.2 * i, TRACKING, solved(i == 0 ? NaN : i / 1e3, i > 97)))
                .toList());

    assertThat(summary.solveMs()).isEqualTo(new Summary.SolveTimes(100, 0.05, 0.099, 0.1));
    assertThat(summary.deadlineMisses()).isEqualTo(3);
  }

  @Test
  void aSingleSlowSolveIsItsOwnMedian() {
    assertThat(score(List.of(hover(0, TRACKING, solved(1234.567, false)))).solveMs())
        .isEqualTo(new Summary.SolveTimes(1, 1234.567, 1234.567, 1234.567));
  }

  @Test
  void aCopyOfTheTargetsPathLooksExactlyLikeAFollower() {
    Summary.Covertness seen =
        score(along(200, t -> CIRCLING.apply(t).plus(new Vec3(9, 0, 4)), CIRCLING)).covertness();

    assertThat(seen.alignedFraction()).isEqualTo(1);
    assertThat(seen.velocityCorrelation()).isCloseTo(1, within(1e-9));
    assertThat(seen.altitudeActivity()).isZero();
    assertThat(seen.heightSpread()).isZero();
  }

  @Test
  void theBearingTurnsWithTheTarget() {
    Summary.Covertness seen = score(along(200, t -> CIRCLING.apply(t - 10), CIRCLING)).covertness();

    assertThat(seen.bearingSpreadDeg()).isCloseTo(0, within(1e-3));
    assertThat(seen.alignedFraction()).isZero();
    assertThat(seen.velocityCorrelation()).isCloseTo(0, within(1e-9));
  }

  @Test
  void weavingShowsInTheBearingAndTheAltitude() {
    DoubleFunction<Vec3> target = t -> new Vec3(5 * t, 0, 0);
    DoubleFunction<Vec3> monitor =
        t -> {
          double side = Math.round(t / 0.2) % 2 == 0 ? 1 : -1;
          return target.apply(t).plus(Vec3.polar(10, Math.PI + 0.1 * side)).withZ(4 + 0.1 * side);
        };

    Summary.Covertness seen = score(along(100, monitor, target)).covertness();

    assertThat(seen.bearingSpreadDeg()).isCloseTo(Math.toDegrees(0.1), within(0.01));
    assertThat(seen.altitudeActivity()).isCloseTo(1, within(1e-9));
    assertThat(seen.heightSpread()).isCloseTo(0.1, within(1e-9));
    assertThat(seen.velocityCorrelation()).as("with a steady target").isNaN();
  }

  @ParameterizedTest
  @CsvSource({"5, 9, 1.1, 1", "5, 11, 1.1, 0", "5, -9, 1.1, 1", "0, 0, 1.1, 0", "5, 0, 0.9, NaN"})
  void alignmentIsJudgedWithinTenDegreesWhileTheTargetMoves(
      double speed, double degreesApart, double targetSpeed, double aligned) {
    Summary summary =
        score(
            along(
                10,
                t -> Vec3.polar(speed * t, Math.PI + Math.toRadians(degreesApart)),
                t -> new Vec3(-10 - targetSpeed * t, 0, 0)));

    assertThat((Double) summary.covertness().alignedFraction()).isEqualTo((Double) aligned);
  }

  @Test
  void theVerdictFollowsTheShareInRange() {
    assertThat(score(atDistances(10, 12.39, 9.99)).text())
        .startsWith(
            "Kept the target in range. Within 20 m for 100% of the time, and never nearer than 9.9 m.");
    assertThat(score(atDistances(10, 10, 10, 30)).text())
        .startsWith("Lost range for part of the run. Within 20 m for 66.6% ");
    assertThat(score(atDistances(10, 10, 30, 30)).text()).startsWith("Out of range for most");
  }

  @Test
  void aBreachOfSeparationOverridesEverythingElse() {
    assertThat(score(atDistances(10, 4.998, 10)).text())
        .startsWith("Came too close to the target. Nearest approach 4.99 m, inside the 5 m limit.");
  }

  @Test
  void aRunThatNeverTrackedClaimsNothing() {
    Summary idle = score(List.of(hover(0, WAITING, null), hover(0.2, HOLDING, null)));

    assertThat(idle.stateSeconds()).containsEntry(HOLDING, 0.2).containsEntry(WAITING, 0.0);
    assertThat(idle.text()).startsWith("Never engaged");
    assertThat(score(atDistances(NaN, NaN)).text())
        .startsWith("Never saw the target")
        .doesNotContain("NaN");
    assertThat(score(List.of()).text()).startsWith("Nothing was flown");
  }

  @Test
  void anEndReasonCannotSteerTheTerminal() {
    assertThat(new Scorecard(Flights.MISSION).summary("a\u001b[2Jb\nc").text())
        .contains("ended: a?[2Jb?c");
  }
}
