package dev.standoff.sim;

import static org.assertj.core.api.Assertions.assertThat;

import dev.standoff.config.Settings;
import dev.standoff.control.Input;
import dev.standoff.control.Output;
import dev.standoff.control.Status;
import dev.standoff.geo.Angles;
import dev.standoff.geo.Attitude;
import dev.standoff.geo.Track;
import dev.standoff.geo.Vec3;
import dev.standoff.model.Camera;
import dev.standoff.plan.Scheme;
import dev.standoff.run.Wiring;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CameraFlightTest {
  private static final Settings GIMBAL =
      Settings.profile("zoom", "sim.sensor=camera", "camera.gimbal=mavlink");
  private static final Settings BOTH = GIMBAL.with("sim.sensor=camera+beacon");
  private static final Track WEAVING =
      Track.sampled(t -> new Vec3(5 * t, 20 * Math.sin(t / 5), 30), 0.2, 225);

  private static Flown fly(Settings settings, Track track, long seed, String... faults) {
    Scenario scenario =
        Scenario.of(track, settings.sim(), seed)
            .withFaults(Stream.of(faults).map(Fault::parse).toList());
    return new Flown(settings, Wiring.planner(settings, Scheme.PROPOSED), scenario);
  }

  /** The share of the slots from a time on with the target truly in frame and in range. */
  private static double filmed(Flown flight, Settings settings, double from) {
    return flight.all(Output.Slot.class).stream()
        .filter(slot -> slot.time() >= from)
        .mapToDouble(
            slot -> {
              Truth truth = flight.truthAt(slot.time());
              Vec3 offset = truth.target().minus(truth.position());
              return offset.norm() <= settings.tracking().maxRange()
                      && settings.camera().project(slot.camera(), offset).inFrame()
                  ? 1
                  : 0;
            })
        .average()
        .orElseThrow();
  }

  private static List<Status> statuses(Flown flight) {
    return flight.all(Output.Transition.class).stream().map(Output.Transition::status).toList();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void filmsFromThePictureAlone(int seed) {
    Flown flight = fly(GIMBAL, WEAVING, seed);

    assertThat(filmed(flight, GIMBAL, 0)).isEqualTo(1);
    assertThat(flight.findings.closest()).isGreaterThan(15);
  }

  @Test
  void seesNothingThatIsOutOfRange() {
    Flown flight = fly(GIMBAL.with("sim.start_distance_m=100"), WEAVING, 1);

    assertThat(flight.inputs).noneMatch(Input.Target.class::isInstance);
  }

  @Test
  void findsTheTargetAgainAfterABlackoutInWhichItTurns() {
    Track turning =
        Track.sampled(
            t -> t < 16 ? new Vec3(4 * t, 0, 30) : new Vec3(64, 4 * (t - 16), 30), 0.2, 200);

    Flown flight = fly(GIMBAL, turning, 1, "target-loss@15+5");

    assertThat(statuses(flight)).contains(Status.SEARCHING).doesNotContain(Status.NO_TARGET);
    assertThat(filmed(flight, GIMBAL, 28)).isEqualTo(1);
  }

  @Test
  void searchesForTheSetTimeAndThenHolds() {
    Flown flight = fly(GIMBAL.with("camera.search_s=12"), WEAVING, 1, "target-loss@10");

    assertThat(flight.slotAt(24).status()).isEqualTo(Status.SEARCHING);
    assertThat(flight.slotAt(26).status()).isEqualTo(Status.NO_TARGET);
    assertThat(flight.findings.closest()).isGreaterThan(15);
  }

  @Test
  void isNotLedAwayByFalseDetections() {
    assertThat(filmed(fly(GIMBAL, WEAVING, 1, "outliers@10+20"), GIMBAL, 0)).isEqualTo(1);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void findsTheTargetAgainAfterABlackoutAmidFalseDetections(int seed) {
    Flown flight = fly(GIMBAL, WEAVING, seed, "outliers@5", "target-loss@10+5");

    assertThat(flight.slotAt(14).status()).isEqualTo(Status.SEARCHING);
    assertThat(filmed(flight, GIMBAL, 20)).isEqualTo(1);
  }

  @Test
  void aPoorBeaconBringsTheCameraToTheTargetFromFarAway() {
    Settings settings =
        BOTH.with("sim.start_distance_m=400", "sim.sensor_bias_m=4", "camera.fov_deg=15");

    Flown flight =
        fly(settings, Track.sampled(t -> new Vec3(3 * t, 0, 30), 0.2, 375), 1, "beacon-loss@65");

    assertThat(filmed(flight, settings, 60)).isEqualTo(1);
  }

  @Test
  void theGimbalKeepsToItsLimitsAndIsGivenBackToThePilot() {
    Settings settings = GIMBAL.with("camera.rate_deg_s=30", "camera.least_pitch_deg=-50");

    List<Output.Aim> aims =
        fly(settings, WEAVING, 1, "target-loss@10+8", "pilot@25").all(Output.Aim.class);

    assertThat(aims.get(aims.size() - 1)).isEqualTo(new Output.Aim(25, null));
    for (int i = 1; i < aims.size() - 1; i++) {
      Attitude before = aims.get(i - 1).camera();
      Attitude aim = aims.get(i).camera();
      assertThat(Math.toDegrees(Math.abs(Angles.wrap(aim.yaw() - before.yaw())))).isLessThan(1.501);
      assertThat(Math.toDegrees(aim.pitch())).isGreaterThan(-50.001);
    }
  }

  @Test
  void planningForAFixedMountKeepsTheTargetInItsPicture() {
    Settings unplanned = Settings.profile("zoom", "camera.fov_deg=50");
    Settings planned = unplanned.with("camera.keep_in_frame=true");

    assertThat(inFixedFrame(fly(planned, WEAVING, 1), planned))
        .isGreaterThan(0.9)
        .isGreaterThan(inFixedFrame(fly(unplanned, WEAVING, 1), planned) + 0.1);
  }

  private static double inFixedFrame(Flown flight, Settings settings) {
    Camera camera = settings.camera();
    return flight.inputs.stream()
        .flatMap(
            input ->
                input instanceof Input.Vehicle vehicle
                    ? Stream.of(vehicle.telemetry())
                    : Stream.empty())
        .mapToDouble(
            own ->
                camera
                        .project(
                            camera.attitude(own.attitude(), null),
                            WEAVING.at(own.time()).minus(own.position()))
                        .inFrame()
                    ? 1
                    : 0)
        .average()
        .orElseThrow();
  }
}
