package dev.standoff.control;

import static org.assertj.core.api.Assertions.assertThat;

import dev.standoff.config.Settings;
import dev.standoff.geo.Motion;
import dev.standoff.geo.Spline;
import dev.standoff.geo.Vec3;
import dev.standoff.site.Site;
import dev.standoff.site.Zone;
import java.util.List;
import org.junit.jupiter.api.Test;

class DirectPathsTest {
  private static final DirectPaths PATHS = new DirectPaths(Settings.profile("px4").mission());

  /** Its corner is the origin, and it lies to the north-west. */
  private static final Site BLOCK =
      new Site(
          List.of(
              Zone.polygon(
                  false,
                  List.of(
                      Vec3.ZERO,
                      new Vec3(-10, 30, 0),
                      new Vec3(-40, 30, 0),
                      new Vec3(-40, 0, 0)))));

  private static Spline escape(Vec3 from, Vec3 velocity, double headingDeg) {
    Vec3 goal = Vec3.polar(12, Math.toRadians(headingDeg));
    return PATHS.from(0, new Motion(from, velocity, Vec3.ZERO), 15, BLOCK, time -> goal);
  }

  private static void assertKeepsOut(Spline path) {
    for (double time = 0; time < path.end(); time += 0.05) {
      assertThat(BLOCK.clearance(path.at(time).position())).isGreaterThan(Site.STOP_M - 0.1);
    }
  }

  @Test
  void swervesPastACornerRatherThanBrakeForIt() {
    Vec3 from = new Vec3(1.5, -2.8, 50);
    Spline path = escape(from, new Vec3(0, 2, 0), 75);

    assertKeepsOut(path);
    assertThat(path.at(2).position().minus(from).dot(Vec3.polar(1, Math.toRadians(75))))
        .isGreaterThan(12);
  }

  @Test
  void stopsShortOfAWallThatItFliesStraightAt() {
    Spline path = escape(new Vec3(-20, -15, 50), new Vec3(0, 8, 0), 90);

    assertKeepsOut(path);
    assertThat(path.at(path.end()).position().distanceTo(new Vec3(-20, -Site.STOP_M, 50)))
        .isLessThan(1);
  }

  @Test
  void neverSwervesThroughTheFence() {
    double radius = Settings.profile("px4").fence().radius();
    for (int headingDeg = -90; headingDeg <= 90; headingDeg += 15) {
      Spline path = escape(new Vec3(radius - 14, 0, 50), new Vec3(8, 4, 0), headingDeg);

      assertThat(path.waypoints()).allMatch(point -> point.horizontalNorm() < radius);
    }
  }
}
