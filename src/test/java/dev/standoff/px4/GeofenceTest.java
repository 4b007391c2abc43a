package dev.standoff.px4;

import static dev.standoff.px4.Eventually.eventually;
import static dev.standoff.px4.PreflightTest.expect;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.standoff.config.Settings;
import dev.standoff.control.Telemetry.Check;
import dev.standoff.geo.Geodetic;
import dev.standoff.geo.Vec3;
import dev.standoff.model.Mission;
import dev.standoff.px4.Finding.Level;
import dev.standoff.site.GeoZone;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class GeofenceTest {
  /** The pad, in the frame of the telemetry. */
  private static final Vec3 PAD = new Vec3(-2, 3, -1);

  private final Mission mission = Settings.profile("px4").mission();
  private final FakeServer server = new FakeServer();
  private final FakeFence fence = server.fence;
  private final Px4Link link = PreflightTest.connect(server);

  @AfterEach
  void close() {
    link.close();
    server.close();
  }

  private List<Finding> inspect() {
    return new Preflight(link).inspect(mission);
  }

  private double clearance(double east, double north) {
    return link.geofence().site().clearance(PAD.plus(new Vec3(east, north, 0)));
  }

  private long downloads() {
    return server.calls.stream().filter("DownloadGeofence"::equals).count();
  }

  @Test
  void keepsEveryKindOfZoneInTheFrameOfTheTelemetryWhateverPx4WouldDo() {
    server.vehicle.set("GF_ACTION=0 GF_MAX_HOR_DIST=150.0");
    fence.addPolygon(true, -200, -100, -200, 200, 200, 200, 200, -100);
    fence.addPolygon(false, 50, 0, 60, 0, 60, 10, 50, 10);
    fence.addCircle(true, 100, 0, 230);
    fence.addCircle(false, 0, 60, 10);
    Geodetic south = new Geodetic(FakeVehicle.LATITUDE - 0.0005, FakeVehicle.LONGITUDE, 0);
    link.geofence().include(List.of(new GeoZone("a file's", false, List.of(south), 5)));

    expect(
        inspect(),
        "geofence",
        Level.OK,
        "5 zones (3 inclusion, 2 exclusion) of the vehicle and 1 zone");

    assertThat(clearance(-96, 0)).isCloseTo(4, within(0.02));
    assertThat(clearance(5, 53)).isCloseTo(-3, within(0.02));
    assertThat(clearance(0, -132)).isCloseTo(-2, within(0.02));
    assertThat(clearance(45, 0)).isCloseTo(5, within(0.02));
    assertThat(clearance(149, 0)).isCloseTo(1, within(0.02));
    assertThat(clearance(2, -58.597)).isCloseTo(-5, within(0.02));
  }

  @Test
  void failsZonesThatCannotBeKeptAndLeavesTheLastOnesInForce() {
    fence.addCircle(true, 0, 0, 80);
    inspect();
    fence.addPolygon(false, 20, 20, 30, 30, 20, 30, 30, 20);
    expect(inspect(), "geofence", Level.FAIL, "polygon 1 of the vehicle's geofence: it crosses");

    fence.clear();
    IntStream.range(0, 17).forEach(i -> fence.addCircle(false, 20 + 5 * i, 0, 1));
    expect(inspect(), "geofence", Level.FAIL, "272 corners");
    assertThat(clearance(0, 0)).isCloseTo(80, within(0.02));

    fence.clear();
    fence.addCircle(false, 0, 5, 11.5f);
    expect(inspect(), "geofence", Level.FAIL, "7 m on the wrong side");
  }

  @Test
  void failsAFenceThatWasNeverReadOrIsKnownToHaveChanged() {
    fence.addCircle(true, 0, 0, 80);
    fence.timesOut = true;
    expect(inspect(), "stored geofence", Level.FAIL, "not read");
    fence.timesOut = false;
    assertThat(inspect()).noneMatch(Finding::fails);

    fence.timesOut = true;
    expect(inspect(), "stored geofence", Level.WARN, "kept as it was");
    fence.hasId = true;
    eventually("PX4 names its fence", () -> link.vehicle().status().fenceId() != 0);
    expect(inspect(), "stored geofence", Level.FAIL, "not read");
  }

  @Test
  void doesNotLoseTheFenceToAnotherClientsTransfer() {
    fence.addCircle(true, 0, 0, 80);
    inspect();

    fence.mixedUp.set(1);
    inspect();

    assertThat(clearance(0, 0)).isCloseTo(80, within(0.02));
  }

  @Test
  void downloadsNothingWhileTheChecksumStaysTheSame() {
    fence.hasId = true;
    fence.addCircle(true, 0, 0, 80);
    eventually("PX4 names its fence", () -> link.vehicle().status().fenceId() != 0);
    inspect();
    long before = downloads();

    assertThat(inspect()).noneMatch(Finding::fails);
    assertThat(downloads()).isEqualTo(before);
  }

  @Test
  void warnsOfAServerThatCannotReadItAndOfPrediction() {
    server.lacking.add("DownloadGeofence");
    server.vehicle.set("GF_PREDICT=1");
    assertThat(inspect()).noneMatch(finding -> finding.subject().equals("GF_PREDICT"));

    server.vehicle.set("GF_MAX_HOR_DIST=90.0");
    List<Finding> findings = inspect();

    expect(findings, "stored geofence", Level.WARN, "--site");
    expect(findings, "GF_PREDICT", Level.WARN, "Set it to 0");
    assertThat(clearance(0, 0)).isCloseTo(90, within(0.02));
  }

  @Test
  void failsACeilingAbovePx4sLimitFromWhereItsHomeIs() {
    server.vehicle.set("GF_MAX_VER_DIST=123.0");
    inspect();
    server.vehicle.hoverAt(10);
    eventually("it flies", () -> link.latest().airborne());
    expect(inspect(), "GF_MAX_VER_DIST", Level.OK, "the ceiling is 120 m");

    server.vehicle.home = FakeVehicle.GROUND.plus(new Vec3(0, 0, 10));
    eventually("home is lower", () -> link.ownship().home().orElseThrow().z() < -10);
    expect(inspect(), "GF_MAX_VER_DIST", Level.FAIL, "allows a ceiling of 110 m");
  }

  @Test
  void handsOverANewFenceBeforeTheCheckPassesAgain() {
    fence.hasId = true;
    inspect();
    eventually("it has passed", () -> link.latest().check() == Check.PASSED);
    List<Check> atHandOver = new CopyOnWriteArrayList<>();
    link.geofence().handTo(site -> atHandOver.add(link.latest().check()));

    fence.addCircle(true, 0, 0, 80);
    eventually("the check no longer counts", () -> link.latest().check() == Check.PENDING);
    Recheck recheck = Recheck.start(link, mission, note -> {});
    try (recheck) {
      eventually("it passes", () -> link.latest().check() == Check.PASSED);
    }

    assertThat(atHandOver).hasSize(2).endsWith(Check.PENDING);
  }

  @Test
  void followsAFenceWithNoChecksumTheOriginAndHomeInOffboard() {
    server.vehicle.mode = FakeVehicle.OFFBOARD;
    inspect();
    Recheck recheck = Recheck.start(link, mission, note -> {});
    try (recheck) {
      fence.addCircle(true, 0, 0, 80);
      eventually("the fence is kept", () -> Math.abs(clearance(0, 0) - 80) < 0.02);

      server.vehicle.origin = new Vec3(30, 0, 0);
      eventually("it moves in the frame", () -> Math.abs(clearance(0, -30) - 80) < 0.02);

      server.vehicle.set("GF_MAX_HOR_DIST=50.0");
      server.vehicle.home = FakeVehicle.GROUND.plus(new Vec3(0, 10, 0));
      eventually("the circle is about home", () -> Math.abs(clearance(10, -30) - 50) < 0.02);
    }
  }
}
