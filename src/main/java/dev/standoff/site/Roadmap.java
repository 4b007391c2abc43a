package dev.standoff.site;

import dev.standoff.geo.Angles;
import dev.standoff.geo.Vec3;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * A site's visibility graph. Shortest ways round polygons bend only at corners that jut into the
 * free ground, so its nodes stand just off those, and its edges are the clear lines between them.
 *
 * @param sees for each node, those to which the line is clear
 */
record Roadmap(List<Vec3> nodes, List<BitSet> sees) {
  /** Metres from a boundary to the nodes: beyond the margin, with room to turn. */
  private static final double OFFSET_M = Site.MARGIN_M + 1;

  /** Of a site whose zones are set. */
  static Roadmap of(Site site) {
    List<Vec3> nodes = new ArrayList<>();
    for (Zone zone : site.zones()) {
      if (!zone.isCircle()) {
        addCorners(zone, nodes);
      } else if (!zone.inclusion()) {
        double step = 2 * Math.PI / Site.CORNERS_OF_A_CIRCLE;
        double reach = (zone.radius() + OFFSET_M) / StrictMath.cos(step / 2);
        for (int i = 0; i < Site.CORNERS_OF_A_CIRCLE; i++) {
          nodes.add(zone.corners().get(0).plus(Vec3.polar(reach, i * step)));
        }
      }
    }
    nodes.removeIf(node -> site.clearance(node) < Site.MARGIN_M);
    List<BitSet> sees = nodes.stream().map(node -> new BitSet()).toList();
    for (int i = 0; i < nodes.size(); i++) {
      for (int j = 0; j < i; j++) {
        if (site.isClear(nodes.get(i), nodes.get(j), Site.MARGIN_M)) {
          sees.get(i).set(j);
          sees.get(j).set(i);
        }
      }
    }
    return new Roadmap(List.copyOf(nodes), sees);
  }

  /** One node off a blunt corner; two off a sharp one, where a single one would lie far out. */
  private static void addCorners(Zone zone, List<Vec3> nodes) {
    double area = 0;
    for (int i = 0; i < zone.corners().size(); i++) {
      area += cross(zone.corners().get(i), zone.after(i));
    }
    // 1 if the forbidden ground lies to the left of the edges.
    double side = (area > 0) == zone.inclusion() ? -1 : 1;
    for (int i = 0; i < zone.corners().size(); i++) {
      Vec3 corner = zone.after(i);
      double arriving = corner.minus(zone.corners().get(i)).heading();
      double leaving = zone.after((i + 1) % zone.corners().size()).minus(corner).heading();
      double turn = Angles.wrap(leaving - arriving);
      int count = side * turn > 0 ? (int) Math.ceil(Math.abs(turn) / (0.6 * Math.PI)) : 0;
      for (int k = 0; k < count; k++) {
        double outward = arriving - side * Math.PI / 2 + (k + 0.5) * turn / count;
        nodes.add(corner.plus(Vec3.polar(OFFSET_M / StrictMath.cos(turn / count / 2), outward)));
      }
    }
  }

  private static double cross(Vec3 a, Vec3 b) {
    return a.x() * b.y() - a.y() * b.x();
  }

  Roadmap shiftedBy(Vec3 offset) {
    return new Roadmap(nodes.stream().map(node -> node.plus(offset).withZ(0)).toList(), sees);
  }
}
