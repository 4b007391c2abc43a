package dev.standoff.sim;

import static org.assertj.core.api.Assertions.assertThat;

import dev.standoff.config.Settings;
import dev.standoff.control.Output;
import dev.standoff.control.PlainFollower;
import dev.standoff.geo.Track;
import dev.standoff.geo.Vec3;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;

/** The filter alone: the planner flies straight at the target, and the target at the monitor. */
class SafetyFilterTest {
  private static Flown ramming(
      Settings settings, double altitude, double speed, double charge, long seed) {
    Track track = Track.sampled(t -> Vec3.polar(speed * t, seed).withZ(altitude), 0.2, 125);
    Scenario scenario =
        Scenario.of(track, settings.sim(), seed)
            .withFaults(List.of(new Fault(Fault.Kind.CHARGE, 10, charge)));
    return new Flown(settings, new PlainFollower(settings.mission(), Vec3.ZERO), scenario);
  }

  private static void assertKeptByTheFilter(Flown flight) {
    assertThat(flight.findings.closest()).isGreaterThan(5);
    assertThat(flight.all(Output.Slot.class)).anyMatch(Output.Slot::gaveWay);
  }

  @Property(tries = 60, seed = "1", shrinking = ShrinkingMode.OFF)
  void keepsTheSeparationFromAnEqualAtAnyHeightThroughAnyCharge(
      @ForAll @DoubleRange(min = 2, max = 125) double altitude,
      @ForAll @DoubleRange(min = 0, max = 11) double speed,
      @ForAll @DoubleRange(min = 0.5, max = 3.5) double charge,
      @ForAll @IntRange(max = 1000) int seed) {
    assertKeptByTheFilter(ramming(Flown.SETTINGS, altitude, speed, charge, seed));
  }

  @Property(tries = 20, seed = "2", shrinking = ShrinkingMode.OFF)
  void keepsItThroughALongChaseWhileThereIsRoomToMatchIt(
      @ForAll @DoubleRange(min = 0, max = 11) double speed,
      @ForAll @IntRange(max = 1000) int seed) {
    assertKeptByTheFilter(ramming(Flown.SETTINGS, 30, speed, 15, seed));
  }

  @Property(tries = 60, seed = "3", shrinking = ShrinkingMode.OFF)
  void keepsItFromAStrongerTargetThatIsSeenLateAndBadly(
      @ForAll @DoubleRange(min = 10, max = 120) double altitude,
      @ForAll @DoubleRange(min = 1, max = 1.8) double strength,
      @ForAll @DoubleRange(min = 1, max = 5) double rate,
      @ForAll @DoubleRange(min = 0.1, max = 3) double noise,
      @ForAll @IntRange(max = 1000) int seed) {
    Settings settings =
        Flown.SETTINGS.with(
            "target.max_speed_m_s=" + 12 * strength,
            "target.max_acceleration_m_s2=" + 5 * strength,
            "target.max_climb_m_s=" + 3 * strength,
            "sim.sensor_rate_hz=" + rate,
            "sim.sensor_latency_s=" + 1 / rate,
            "sim.sensor_noise_m=" + noise,
            "predictor.position_noise_m=" + noise,
            "supervisor.target_timeout_s=3");

    // With its braking, the manoeuvre then lasts about the 4 s that the envelope allows.
    assertKeptByTheFilter(ramming(settings, altitude, seed % 8, 2.5, seed));
  }
}
