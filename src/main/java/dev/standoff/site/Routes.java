package dev.standoff.site;

import dev.standoff.geo.Vec3;
import java.util.BitSet;
import java.util.List;

/**
 * The shortest ways round a site's zones to one goal, by Dijkstra's method on its visibility graph.
 * For one thread; once made, it allocates nothing.
 */
public final class Routes {
  /** Stands for the goal where a node's number would. */
  public static final int GOAL = -1;

  private final Site site;
  private final List<Vec3> nodes;
  private final double[] remaining;
  private final int[] next;
  private final boolean[] settled;
  private double goalX;
  private double goalY;

  public Routes(Site site) {
    this.site = site;
    nodes = site.roadmap.nodes();
    remaining = new double[nodes.size()];
    next = new int[nodes.size()];
    settled = new boolean[nodes.size()];
  }

  /** Finds the way from every node to this goal. */
  public void leadTo(double x, double y) {
    goalX = x;
    goalY = y;
    for (int i = 0; i < nodes(); i++) {
      remaining[i] = sees(x, y, i) ? distance(x, y, i) : Double.POSITIVE_INFINITY;
      next[i] = GOAL;
      settled[i] = false;
    }
    for (int i = nearestUnsettled(); i != GOAL; i = nearestUnsettled()) {
      settled[i] = true;
      BitSet neighbours = site.roadmap.sees().get(i);
      for (int j = neighbours.nextSetBit(0); j >= 0; j = neighbours.nextSetBit(j + 1)) {
        double through = remaining[i] + distance(x(j), y(j), i);
        if (through < remaining[j]) {
          remaining[j] = through;
          next[j] = i;
        }
      }
    }
  }

  private int nearestUnsettled() {
    int nearest = GOAL;
    double least = Double.POSITIVE_INFINITY;
    for (int i = 0; i < nodes(); i++) {
      if (!settled[i] && remaining[i] < least) {
        least = remaining[i];
        nearest = i;
      }
    }
    return nearest;
  }

  public int nodes() {
    return nodes.size();
  }

  public double x(int node) {
    return node == GOAL ? goalX : nodes.get(node).x();
  }

  public double y(int node) {
    return node == GOAL ? goalY : nodes.get(node).y();
  }

  /** The node after this one on its way. */
  public int next(int node) {
    return next[node];
  }

  /** Whether the line from a point to a node keeps the margin. */
  public boolean sees(double x, double y, int node) {
    return site.isClear(x, y, x(node), y(node), Site.MARGIN_M);
  }

  /** The straight distance from a point to a node. */
  public double distance(double x, double y, int node) {
    return Plane.length(x(node) - x, y(node) - y);
  }

  /**
   * The length of the way from a point that first bends at this node. It is infinite if there is no
   * such way, or if the bend could be cut off.
   */
  public double lengthBy(double x, double y, int node) {
    boolean taut = Double.isFinite(remaining[node]) && sees(x, y, node) && !sees(x, y, next[node]);
    return taut ? distance(x, y, node) + remaining[node] : Double.POSITIVE_INFINITY;
  }

  /**
   * The first bend of the shortest way from a point; {@link #GOAL} if it has none, or none exists.
   */
  public int shortestFrom(double x, double y) {
    int best = GOAL;
    double least = sees(x, y, GOAL) ? 0 : Double.POSITIVE_INFINITY;
    for (int i = 0; i < nodes(); i++) {
      double length = lengthBy(x, y, i);
      if (length < least) {
        least = length;
        best = i;
      }
    }
    return best;
  }
}
