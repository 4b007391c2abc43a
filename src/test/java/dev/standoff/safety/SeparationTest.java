package dev.standoff.safety;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.standoff.config.Settings;
import dev.standoff.geo.Vec3;
import dev.standoff.model.TargetLimits;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;

class SeparationTest {
  private static final double NO_FENCE = Double.POSITIVE_INFINITY;
  private static final Sightings.Noise EXACT = new Sightings.Noise(0, 0, false);
  private static final Sightings.Noise STOCK = new Sightings.Noise(0.5, 0.5, false);

  private final Separation separation = new Separation(Settings.profile("px4").mission());

  private double distanceToKeep(Sightings.Noise noise, double age, double altitude) {
    return separation.distanceToKeep(
        Sightings.expected(TargetLimits.STOCK, noise, 0.2, age), altitude);
  }

  @Example
  void theHeightToKeepIsTheOneThatTheManualDerives() {
    Envelope envelope = Sightings.expected(TargetLimits.STOCK, STOCK, 0.2, 0.3);
    double derived =
        5 + envelope.heightError() + 3 * (0.3 + separation.reaction()) + 3 * 3 / (2 * 3.0);

    assertThat(separation.heightToKeep(envelope)).isCloseTo(derived, within(0.1));
  }

  @Example
  void lessKnowledgeAndLessRoomMeanMoreDistance() {
    double stock = distanceToKeep(STOCK, 0.3, 30);

    assertThat(distanceToKeep(STOCK, 1.5, 30)).isGreaterThan(stock + 3);
    assertThat(distanceToKeep(new Sightings.Noise(0.5, 0.5, true), 0.3, 30)).isGreaterThan(stock);
    assertThat(distanceToKeep(new Sightings.Noise(10, 10, true), 0.3, 30))
        .isGreaterThan(stock + 25);
    assertThat(distanceToKeep(STOCK, 0.3, 119)).isGreaterThan(stock + 5);
  }

  @Property(seed = "1")
  void theLossIsTheMostThatAChaseStepByStepTakes(
      @ForAll @DoubleRange(min = 2, max = 25) double speed,
      @ForAll @DoubleRange(min = 1, max = 10) double acceleration,
      @ForAll @DoubleRange(min = -1, max = 1) double closingShare,
      @ForAll @DoubleRange(min = -11.9, max = 11.4) double along,
      @ForAll @DoubleRange(min = 0, max = 3) double age) {
    Envelope envelope = new Envelope(speed, acceleration, 3, 3, 4, age, 0, 0, 0);
    double step = 1e-3;
    double top = Separation.DELIVERED * 12;
    double theirs = closingShare * speed;
    double ours = along;
    double gain = 0;
    double most = age == 0 ? 0 : Double.NEGATIVE_INFINITY;
    for (double t = -age; t < 4 || ours < top; t += step) {
      theirs = Math.min(speed, theirs + acceleration * step);
      ours = t > separation.reaction() ? Math.min(top, ours + Separation.EFFORT * 5 * step) : ours;
      gain += step * (theirs - (t >= 0 ? ours : 0));
      most = t >= 0 ? Math.max(most, gain) : most;
    }

    assertThat(separation.levelLoss(envelope, closingShare * speed, along, 0, 0, NO_FENCE))
        .isCloseTo(most, within(0.15));
  }

  @Property(seed = "2")
  void theBoundsHoldThroughAManoeuvreThatNobodyHasNoticed(
      @ForAll @DoubleRange(min = 0, max = 2) double beganAgo,
      @ForAll @DoubleRange(min = -5, max = 5) double acceleration,
      @ForAll @DoubleRange(min = 0.01, max = 3) double deviation) {
    var noise = new Sightings.Noise(deviation, deviation, false);
    Sightings sightings = new Sightings(TargetLimits.STOCK, -3, Vec3.ZERO, noise);
    for (int i = -14; i <= 0; i++) {
      double since = Math.max(0, 0.2 * i + beganAgo);
      sightings.add(0.2 * i, new Vec3(acceleration * since * since / 2, 0, 3 * since), noise);
    }
    Threat threat = sightings.at(0);
    Envelope envelope = threat.envelope();

    assertThat(threat.position().x())
        .isCloseTo(acceleration * beganAgo * beganAgo / 2, within(envelope.levelError()));
    assertThat(threat.velocity().x())
        .isCloseTo(acceleration * beganAgo, within(envelope.velocityError()));
    assertThat(threat.position().z()).isCloseTo(3 * beganAgo, within(envelope.heightError()));
  }

  @Example
  void limitsWidenToWhatIsSeenAndFallBackLater() {
    Sightings sightings = new Sightings(TargetLimits.STOCK, 0, Vec3.ZERO, EXACT);
    Vec3 position = Vec3.ZERO;
    for (int i = 1; i <= 400; i++) {
      position = position.plus(i <= 25 ? new Vec3(3.6, 0, 1.2) : Vec3.ZERO);
      sightings.add(0.2 * i, position, EXACT);
      Envelope envelope = sightings.at(0.2 * i).envelope();
      if (i == 25 || i == 45) {
        assertThat(envelope.speed()).isCloseTo(18, within(0.01));
        assertThat(envelope.climb()).isCloseTo(6, within(0.01));
        assertThat(envelope.descent()).isEqualTo(3);
      }
    }

    assertThat(sightings.at(80).envelope().speed()).isEqualTo(12);
  }
}
