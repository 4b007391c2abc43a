package dev.standoff.optim;

/** Nesterov's extrapolation weights β, restarted on demand and after a fixed number of uses. */
final class Momentum {
  private final int restartPeriod;
  private double earlier;
  private double latest;
  private int age;

  Momentum(int restartPeriod) {
    this.restartPeriod = restartPeriod;
    restart();
  }

  void restart() {
    earlier = 1;
    latest = 1;
    age = 0;
  }

  /** β = (θ₋₁ − 1) / θ, with θ₊₁ = (1 + √(1 + 4θ²)) / 2. */
  double next() {
    if (age == restartPeriod) {
      restart();
    }
    age++;
    double beta = (earlier - 1) / latest;
    earlier = latest;
    latest = (1 + Math.sqrt(1 + 4 * latest * latest)) / 2;
    return beta;
  }
}
