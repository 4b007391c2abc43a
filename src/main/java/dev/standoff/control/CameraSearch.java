package dev.standoff.control;

import dev.standoff.geo.Angles;
import dev.standoff.geo.Attitude;
import dev.standoff.geo.Forecast;
import dev.standoff.geo.Vec3;
import dev.standoff.model.Camera;
import dev.standoff.model.Mission;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Where to look for a target that is not in the picture: greedy Bayesian search. A fixed set of
 * places samples the forecast's distribution. Each loses its weight while the camera has it in
 * view, and slowly gains it back, since the detector may have been blind. The camera turns to where
 * it will see the most weight for the time that it takes.
 */
final class CameraSearch {
  private static final int PLACES = 48;
  private static final double GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

  /** Seconds in view that leave a place 1/e of its weight: a few frames. */
  private static final double DWELL_S = 0.15;

  /** Seconds in which that is forgotten. */
  private static final double MEMORY_S = 4;

  /** The mean, and then a sunflower spiral whose radii are the quantiles of a unit normal's. */
  private static final List<Vec3> SAMPLE =
      IntStream.range(0, PLACES).mapToObj(CameraSearch::sample).toList();

  private final Camera camera;
  private final double range;
  private final double turnRate;
  private final double[] weights = new double[PLACES];

  CameraSearch(Mission mission) {
    camera = mission.camera();
    range = mission.tracking().maxRange();
    turnRate =
        Math.toRadians(camera.hasGimbal() ? camera.rateDeg() : mission.limits().yawRateDeg());
    restart();
  }

  private static Vec3 sample(int i) {
    double radius = Math.sqrt(-2 * StrictMath.log(1 - (double) i / PLACES));
    return Vec3.polar(radius, i * GOLDEN_ANGLE).withZ(radius * StrictMath.sin(i));
  }

  void restart() {
    Arrays.fill(weights, 1);
  }

  /** The offset to look along next, after {@code step} seconds with the camera as given. */
  Vec3 next(double step, Vec3 monitor, Attitude facing, Forecast.Point target) {
    Vec3 centre = target.position().minus(monitor);
    double level = target.covariance().majorDeviation();
    double height = Math.sqrt(target.covariance().zz());
    List<Vec3> places =
        SAMPLE.stream()
            .map(unit -> centre.plus(unit.times(level).withZ(unit.z() * height)))
            .toList();
    for (int i = 0; i < PLACES; i++) {
      weights[i] += (1 - weights[i]) * Math.min(1, step / MEMORY_S);
      weights[i] *= sees(facing, places.get(i)) ? StrictMath.exp(-step / DWELL_S) : 1;
    }
    // While one picture holds every place that is in range, there is nothing to sweep.
    Attitude centred = attitudeFor(centre);
    if (places.stream().allMatch(place -> place.norm() > range || sees(centred, place))) {
      return centre;
    }
    Vec3 best = centre;
    double most = 0;
    for (Vec3 place : places) {
      Attitude attitude = attitudeFor(place);
      double turn =
          Math.max(
              Math.abs(Angles.wrap(attitude.yaw() - facing.yaw())),
              camera.hasGimbal() ? Math.abs(attitude.pitch() - facing.pitch()) : 0);
      double gain = weightSeen(attitude, places) / (turn / turnRate + MEMORY_S / 4);
      if (gain > most) {
        most = gain;
        best = place;
      }
    }
    return best;
  }

  private double weightSeen(Attitude attitude, List<Vec3> places) {
    double sum = 0;
    for (int i = 0; i < PLACES; i++) {
      sum += sees(attitude, places.get(i)) ? weights[i] : 0;
    }
    return sum;
  }

  private Attitude attitudeFor(Vec3 offset) {
    return camera.hasGimbal()
        ? camera.withinStops(Attitude.facing(offset), offset.heading())
        : new Attitude(offset.heading(), Math.toRadians(camera.mountPitchDeg()), 0);
  }

  private boolean sees(Attitude attitude, Vec3 offset) {
    return offset.norm() <= range && camera.project(attitude, offset).inFrame();
  }
}
