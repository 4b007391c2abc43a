package dev.standoff.safety;

import dev.standoff.geo.Vec3;

/**
 * A way to get clear, at full effort.
 *
 * @param heading a level unit vector; zero if the ground path may go on as it is
 * @param vertical 1 to climb, −1 to descend; 0 if the height may go on as it is
 */
public record Escape(Vec3 heading, int vertical) {
  public boolean level() {
    return !heading.equals(Vec3.ZERO);
  }
}
