package dev.standoff.predict;

/** Standard deviations along the track and across it. */
record Spread(double along, double across) {
  static Spread even(double deviation) {
    return new Spread(deviation, deviation);
  }

  /** An element of the covariance, for the belief's direction. At rest, every way is "along". */
  double covariance(Gaussian belief, int axis, int other) {
    double vx = belief.mean(Gaussian.VELOCITY, 0);
    double vy = belief.mean(Gaussian.VELOCITY, 1);
    double same = axis == other ? 1 : 0;
    double outer = (axis == 0 ? vx : vy) * (other == 0 ? vx : vy);
    double onTrack =
        (outer + same * MotionModel.SLOW * MotionModel.SLOW) / MotionModel.softSpeedSquared(vx, vy);
    return along * along * onTrack + across * across * (same - onTrack);
  }
}
