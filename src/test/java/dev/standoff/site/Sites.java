package dev.standoff.site;

import dev.standoff.geo.Attitude;
import dev.standoff.geo.Vec3;
import java.util.List;
import java.util.stream.IntStream;

/** Zones for tests. */
public final class Sites {
  private Sites() {}

  /** From x and y of each corner in turn. */
  public static Zone polygon(boolean inclusion, double... xy) {
    return Zone.polygon(
        inclusion,
        IntStream.range(0, xy.length / 2)
            .mapToObj(i -> new Vec3(xy[2 * i], xy[2 * i + 1], 0))
            .toList());
  }

  /** An L with arms 80 m long and 20 m wide, turned about the middle of its square. */
  public static Zone ell(Vec3 middle, double turnDeg) {
    Attitude turned = new Attitude(Math.toRadians(turnDeg), 0, 0);
    Zone upright = polygon(false, -40, -40, 40, -40, 40, -20, -20, -20, -20, 40, -40, 40);
    return Zone.polygon(
        false,
        upright.corners().stream().map(corner -> middle.plus(turned.toWorld(corner))).toList());
  }

  public static Site of(Zone... zones) {
    return new Site(List.of(zones));
  }
}
