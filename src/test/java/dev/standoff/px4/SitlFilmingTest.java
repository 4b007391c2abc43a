package dev.standoff.px4;

import static dev.standoff.px4.GroundStation.Mode.HOLD;
import static dev.standoff.px4.GroundStation.Mode.OFFBOARD;
import static org.assertj.core.api.Assertions.assertThat;

import dev.standoff.geo.Attitude;
import dev.standoff.geo.Vec3;
import java.time.Duration;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The gimbal and the geofence of real PX4, judged by the simulator's own truth. */
@EnabledIfEnvironmentVariable(
    named = "STANDOFF_PX4",
    matches = ".+",
    disabledReason = "Set STANDOFF_PX4 to PX4's SITL build folder; see docs/sitl.md.")
@EnabledIfEnvironmentVariable(
    named = "STANDOFF_MAVSDK_SERVER",
    matches = ".+",
    disabledReason = "Set STANDOFF_MAVSDK_SERVER to the program; see docs/sitl.md.")
@Timeout(value = 10, unit = TimeUnit.MINUTES)
class SitlFilmingTest extends SitlRig {
  private static final int COMPANION = 191;
  private static final String ZOOM = "--config zoom --takeoff --takeoff-height 28";

  /** A figure of eight at up to 8.5 m/s, which it reaches in a few seconds. */
  private static Vec3 eight(double seconds) {
    double angle = 0.1 * (seconds - 3 * (1 - Math.exp(-seconds / 3)));
    return new Vec3(35 + 60 * Math.sin(angle), 30 * Math.sin(2 * angle), 10);
  }

  @ParameterizedTest(name = "with a detector: {0}")
  @ValueSource(booleans = {false, true})
  void pointsTheGimbalAtTheTargetAndGivesItBackOnRelease(boolean detector) throws Exception {
    startVehicle("--gimbal");
    try (ScriptedGimbal gimbal = new ScriptedGimbal(INSTANCE);
        ScriptedTarget target = new ScriptedTarget(station, SitlFilmingTest::eight)) {
      gimbal.answer();
      String camera = detector ? " --target " + target.detector(gimbal) : "";
      fly(target.beacon(), (ZOOM + " --set camera.gimbal=mavlink" + camera).split(" "));
      awaitStatus("tracking");
      List<Double> errors = new CopyOnWriteArrayList<>();
      gimbal.onCommand =
          direction -> {
            Vec3 truth = target.position().minus(target.monitor());
            errors.add(Math.toDegrees(Math.acos(Math.min(1, direction.dot(truth) / truth.norm()))));
          };
      target.setOff();
      await("the target has flown", () -> target.seconds() > 66);
      List<Double> sorted = List.copyOf(errors).stream().sorted().toList();
      assertThat(station.gimbalController).isEqualTo(COMPANION);

      station.select(HOLD);
      assertThat(endReason()).isEqualTo("released");
      await("control is given back", () -> station.gimbalController == 0);

      assertThat(sorted).as("commands, of 20 a second").hasSizeGreaterThan(1000);
      double share = sorted.stream().filter(error -> error <= 3).count() / (double) sorted.size();
      figure("share of gimbal commands within 3 degrees", share);
      figure("95th percentile of their error in degrees", sorted.get(sorted.size() * 95 / 100));
      figure("share in range", summary().get("in_range_fraction").asDouble());
      assertThat(share).isGreaterThanOrEqualTo(0.95);
      assertThat(standoff.printed()).doesNotContain("gimbal");
      assertThat(replay()).contains("identical");
    }
  }

  @Test
  void commandsAGimbalThatDoesNotAnswerAndYieldsOneThatDoes() throws Exception {
    startVehicle("--gimbal");
    List<Vec3> commands = new CopyOnWriteArrayList<>();
    try (Px4Link link = connect();
        ScriptedGimbal gimbal = new ScriptedGimbal(INSTANCE)) {
      Vec3 direction = new Vec3(0.48, -0.64, -0.6);
      gimbal.onCommand = commands::add;
      link.telemetry().subscribe(now -> link.aim(Attitude.facing(direction)));
      await("commands leave PX4", () -> !commands.isEmpty());
      assertThat(commands.get(0).distanceTo(direction)).isLessThan(1e-5);
      await("it says so", () -> station.statusTexts.contains("Standoff: gimbal is silent"));

      gimbal.answer();
      await(
          "the attitude comes back",
          () -> {
            Attitude camera = link.latest().gimbal();
            return camera != null && camera.forward().distanceTo(direction) < 1e-3;
          });
      station.takeTheGimbal();
      await("it says so", () -> station.statusTexts.contains("Standoff: gimbal taken over"));
      await("the station has it", () -> station.gimbalController == 190);
      assertThat(Threads.await(Duration.ofSeconds(4), () -> station.gimbalController != 190))
          .isFalse();
      station.freeTheGimbal();
      await("it takes it again", () -> station.gimbalController == COMPANION);
    }
  }

  @Test
  void staysInsideAGeofenceThatIsUploadedLateAndThatTheTargetCrosses() throws Exception {
    startVehicle();
    double edge = 150;
    DoubleFunction<Vec3> eastward =
        seconds -> new Vec3(35 + 10 * (seconds - 2 * (1 - Math.exp(-seconds / 2))), 0, 10);
    try (ScriptedTarget target = new ScriptedTarget(station, eastward)) {
      fly(target.beacon(), ZOOM.split(" "));
      awaitStatus("tracking");
      station.upload(
          Stream.of(
                  new Vec3(-60, -80, 0),
                  new Vec3(edge, -80, 0),
                  new Vec3(edge, 80, 0),
                  new Vec3(-60, 80, 0))
              .map(target::place)
              .toList());
      await("it has the fence", () -> standoff.printed().contains("inside a polygon of 4 corners"));

      DoubleSummaryStatistics east = new DoubleSummaryStatistics();
      DoubleSummaryStatistics speed = new DoubleSummaryStatistics();
      target.setOff();
      await(
          "the target is far beyond",
          () -> {
            east.accept(target.monitor().x());
            speed.accept(station.speed());
            return target.seconds() > 35 || !station.in(OFFBOARD);
          });

      figure("metres left to the geofence", edge - east.getMax());
      figure("top speed in m/s", speed.getMax());
      assertThat(station.in(OFFBOARD)).as(standoff.printed()).isTrue();
      assertThat(east.getMax()).isBetween(edge - 15, edge);
      assertThat(speed.getMax()).isGreaterThan(8);
      standoff.process().destroy();
      assertThat(endReason()).isEqualTo("interrupted");
      assertThat(check().out())
          .as("a fence that was there first")
          .contains("keeping to 1 zone")
          .doesNotContain("stored geofence");
      assertThat(replay()).contains("identical");
    }
  }
}
