package dev.standoff.site;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.standoff.geo.Vec3;
import java.util.ArrayList;
import java.util.List;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;

class SiteTest {
  private static final Site ELL = Sites.of(Sites.ell(Vec3.ZERO, 0));
  private static final Site MIXED =
      Sites.of(
          Sites.ell(Vec3.ZERO, 20),
          Zone.circle(false, new Vec3(60, 50, 0), 15),
          Zone.circle(true, Vec3.ZERO, 140),
          Sites.polygon(true, -120, -120, 120, -120, 120, 120, 0, 70, -120, 120));

  private static Vec3 at(double x, double y) {
    return new Vec3(x, y, 0);
  }

  @Test
  void clearanceIsTheDistanceToTheBoundaryAndNegativeWhereTheMonitorMayNotBe() {
    assertThat(ELL.clearance(at(0, -10))).isCloseTo(10, within(1e-9));
    assertThat(ELL.clearance(at(43, -44))).isCloseTo(5, within(1e-9));
    assertThat(ELL.clearance(at(-36, 0))).isCloseTo(-4, within(1e-9));
    assertThat(MIXED.clearance(at(0, 80))).isNegative();
    assertThat(MIXED.clearance(at(110, -110))).isNegative();
    assertThat(Site.OPEN.clearance(at(0, 0))).isInfinite();
  }

  @Test
  void aThinWallBlocksALineWhoseEndsAreBothClear() {
    Site wall = Sites.of(Sites.polygon(false, 0, -50, 0.1, -50, 0.1, 50, 0, 50));

    assertThat(wall.isClear(at(-30, 0), at(30, 0), 0.5)).isFalse();
    assertThat(wall.roomAhead(at(-30, 0), at(1, 0), 2)).isCloseTo(28, within(1e-3));
  }

  @Test
  void fromInsideTheInsetOneMayGoAlongOrAwayButNoNearer() {
    assertThat(ELL.isClear(at(0, -41), at(100, -41), 3)).isTrue();
    assertThat(ELL.isClear(at(0, -41), at(0, -60), 3)).isTrue();
    assertThat(ELL.isClear(at(0, -41), at(10, -40.9), 3)).isFalse();
  }

  @Property(tries = 300, seed = "1")
  void theRoomAheadIsClearAllTheWayAndEndsAtTheInset(
      @ForAll @DoubleRange(min = -110, max = 110) double x,
      @ForAll @DoubleRange(min = -110, max = 110) double y,
      @ForAll @DoubleRange(max = 6.28) double heading) {
    Assume.that(MIXED.clearance(x, y) > 2);
    Vec3 way = Vec3.polar(1, heading);
    double room = MIXED.roomAhead(at(x, y), way, 2);

    for (double along = 0; along < room; along += 0.25) {
      assertThat(MIXED.clearance(at(x, y).plusScaled(way, along))).isGreaterThan(1.999);
    }
    assertThat(MIXED.clearance(at(x, y).plusScaled(way, room))).isCloseTo(2, within(1e-3));
  }

  @Test
  void theWayOutOfAPocketGoesRoundTheNearerArm() {
    Routes routes = new Routes(ELL);
    routes.leadTo(-60, 10);

    List<Vec3> bends = new ArrayList<>();
    for (int node = routes.shortestFrom(0, 0); node != Routes.GOAL; node = routes.next(node)) {
      bends.add(at(Math.rint(routes.x(node)), Math.rint(routes.y(node))));
    }

    assertThat(bends).containsExactly(at(-16, 44), at(-44, 44));
  }

  @Test
  void aCorridorInAPocketIsBoundedByItsTwoWalls() {
    Corridor corridor = new Corridor(ELL);
    corridor.about(-10, -15, 0, -10);

    assertThat(corridor.sides()).isEqualTo(2);
    assertThat(
            List.of(corridor.normalY(0), corridor.limit(0), corridor.normalX(1), corridor.limit(1)))
        .containsExactly(-1.0, 20.0, -1.0, 20.0);
  }

  @Test
  void aCorridorFromInsideAZoneLeadsOutByTheNearestSide() {
    Corridor corridor = new Corridor(ELL);
    corridor.about(0, -37, 0, -30);

    assertThat(corridor.sides()).isEqualTo(1);
    assertThat(List.of(corridor.normalY(0), corridor.limit(0))).containsExactly(1.0, -40.0);
  }
}
