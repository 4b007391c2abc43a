package dev.standoff.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.standoff.Shared;
import dev.standoff.control.FlightMode;
import dev.standoff.control.Input;
import dev.standoff.control.Output;
import dev.standoff.control.Status;
import dev.standoff.control.TargetSource;
import dev.standoff.control.TargetSource.Sighting;
import dev.standoff.control.Telemetry;
import dev.standoff.geo.Covariance;
import dev.standoff.geo.Track;
import dev.standoff.geo.Vec3;
import dev.standoff.logs.Selection;
import dev.standoff.predict.Observation;
import dev.standoff.record.FlightRecord;
import dev.standoff.report.Frame;
import dev.standoff.report.Summary;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.IntConsumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HindsightTest {
  private static final double SLOT = 0.2;
  private static final Track WEAVE = Track.sampled(HindsightTest::weave, SLOT, 300);

  private final List<Frame> rows = new ArrayList<>();
  private final Hindsight hindsight = new Hindsight(0.5, (slot, frame) -> rows.add(frame));
  private Vec3 origin = new Vec3(7, 8, 9);
  @TempDir private Path folder;

  @Test
  void lateReportsGiveTheTrueShareInRangeAndAReplayGivesTheSameFiles() throws IOException {
    LateFlight flight = LateFlight.fly(LateFlight.SETTINGS, WEAVE, 1, 1, folder);
    Summary summary = flight.written();

    assertThat(summary.inRangeFraction()).isCloseTo(flight.truth().inRangeFraction(), within(0.03));
    assertThat(flight.truth().inRangeFraction())
        .isBetween(summary.doubt().leastInRangeFraction(), summary.doubt().mostInRangeFraction());
    assertThat(summary.text()).contains("rests on an estimate", "The true share may be");
    assertThat(folder.resolve("report.html")).content().contains("rests on an estimate");

    Path again = Files.createDirectory(folder.resolve("again"));
    PrintWriter quiet = new PrintWriter(Writer.nullWriter());
    FlightRecord record = FlightRecord.open(folder.resolve("flight.ulg")).orElseThrow();
    new ExactReplay(record, LateFlight.SETTINGS, "replay").run(again, quiet, quiet);
    assertThat(again.resolve("trajectory.csv"))
        .hasSameBinaryContentAs(folder.resolve("trajectory.csv"));
    for (String key : List.of("in_range_fraction", "min_separation_m", "target_estimate")) {
      assertThat(json(again).get(key)).isNotNull().isEqualTo(json(folder).get(key));
    }
    assertThat(
            new RecordedFlight(record, LateFlight.SETTINGS, Selection.ALL, quiet)
                .summary()
                .meanGroundDistance())
        .isCloseTo(summary.meanGroundDistance(), within(0.5));
  }

  @Test
  void theSameHoldsBehindARealFlight() {
    LateFlight flight =
        LateFlight.fly(LateFlight.SETTINGS, Shared.track("tracks/mantis.csv"), 1, 1, folder);
    assertThat(flight.written().inRangeFraction())
        .isCloseTo(flight.truth().inRangeFraction(), within(0.03));
  }

  @Test
  void outliersOtherAircraftAndAnEstimatorResetDoNotMoveThePath() {
    Random random = new Random(1);
    fly(
        150,
        i -> {
          if (i == 70) {
            origin = origin.plus(new Vec3(10, 0, 0));
            hindsight.take(new Output.Reanchored(i * SLOT - 0.1, new Vec3(10, 0, 0)));
          }
          Vec3 error = new Vec3(i % 5 == 3 ? random.nextDouble(-80, 80) : 0, 0, 0);
          see(Observation.of(i * SLOT, weave(i * SLOT).plus(origin).plus(error)), Sighting.TARGET);
          see(Observation.of(i * SLOT - 0.1, Vec3.ZERO), 3);
        });
    assertThat(rows.subList(5, 145))
        .allSatisfy(row -> assertThat(row.target().distanceTo(weave(row.time()))).isLessThan(0.7));
  }

  @Test
  void theDoubtIsNeverLessThanTheSourcesAndGrowsInAGapUntilThereIsNoEstimate() {
    Covariance stated = Covariance.ofDeviations(2, 3);
    fly(
        150,
        i -> {
          if (i <= 50 || i >= 100) {
            see(
                new Observation(i * SLOT, weave(i * SLOT).plus(origin), null, stated),
                Sighting.TARGET);
          }
        });
    assertThat(rows).hasSize(150);
    assertThat(rows.get(25).targetDoubt()).isEqualTo(stated);
    assertThat(rows.get(62).targetDoubt().horizontalDeviation()).isGreaterThan(4);
    assertThat(rows.get(80).target()).isNull();
  }

  /** Slots of a monitor that hovers at the take-off point, and whose own estimate is wrong. */
  private void fly(int slots, IntConsumer beforeEach) {
    for (int i = 0; i < slots; i++) {
      double time = i * SLOT;
      beforeEach.accept(i);
      hindsight.take(
          new Input.Vehicle(
              new Telemetry(time, origin, Vec3.ZERO, 0, true, true, FlightMode.OFFBOARD, 1)));
      Output.Slot slot =
          new Output.Slot(
              time,
              time,
              Status.FOLLOWING,
              Vec3.ZERO,
              Vec3.ZERO,
              Vec3.ZERO,
              null,
              1,
              null,
              false,
              false);
      hindsight.add(slot, Frames.of(slot));
    }
    hindsight.flush();
  }

  private void see(Observation seen, int aircraft) {
    hindsight.take(new Input.Target(new Sighting(seen, TargetSource.Frame.AUTOPILOT, aircraft)));
  }

  private static Vec3 weave(double time) {
    return new Vec3(4 * time, 15 * (1 - Math.cos(0.45 * time)), 40);
  }

  private static JsonNode json(Path run) throws IOException {
    return new ObjectMapper().readTree(run.resolve("summary.json").toFile());
  }
}
