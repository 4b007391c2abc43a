package dev.standoff.predict;

import dev.standoff.predict.Gaussian.Reading;
import java.util.Arrays;
import java.util.List;

/** Interacting multiple models: a belief and a probability for each mode. Immutable. */
final class Mixture {
  private final List<Mode> modes;
  private final Gaussian[] beliefs;
  private final double[] probabilities;
  private final double surprise;

  private Mixture(List<Mode> modes, Gaussian[] beliefs, double[] probabilities, double surprise) {
    this.modes = modes;
    this.beliefs = beliefs;
    this.probabilities = probabilities;
    this.surprise = surprise;
  }

  /** Every mode equally likely, and all agreed on this belief. */
  static Mixture of(List<Mode> modes, Gaussian belief) {
    Gaussian[] beliefs = new Gaussian[modes.size()];
    double[] probabilities = new double[modes.size()];
    Arrays.fill(beliefs, belief);
    Arrays.fill(probabilities, 1.0 / modes.size());
    return new Mixture(modes, beliefs, probabilities, 0);
  }

  /** The mixture once {@code seconds} have passed and these readings have been taken. */
  Mixture after(double seconds, List<Reading> readings) {
    int count = modes.size();
    Gaussian[] next = new Gaussian[count];
    Gaussian.Fit[] fits = new Gaussian.Fit[count];
    double[] weights = new double[count];
    double nearest = Double.POSITIVE_INFINITY;
    double likeliest = Double.NEGATIVE_INFINITY;
    for (int to = 0; to < count; to++) {
      double[] origins = new double[count];
      for (int from = 0; from < count; from++) {
        origins[from] = probabilities[from] * switchChance(from, to, seconds);
      }
      weights[to] = normalise(origins);
      next[to] = Gaussian.blend(beliefs, origins);
      Dynamics.advance(next[to], modes.get(to), seconds);
      fits[to] = next[to].absorb(readings);
      nearest = Math.min(nearest, fits[to].distanceSquared());
      likeliest = Math.max(likeliest, fits[to].logLikelihood());
    }
    for (int i = 0; i < count; i++) {
      weights[i] *= StrictMath.exp(fits[i].logLikelihood() - likeliest);
    }
    normalise(weights);
    return new Mixture(modes, next, weights, nearest);
  }

  /** The squared Mahalanobis distance of the last readings from the mode that fitted them best. */
  double surprise() {
    return surprise;
  }

  List<Mode> modes() {
    return modes;
  }

  Gaussian belief(int mode) {
    return beliefs[mode];
  }

  double probability(int mode) {
    return probabilities[mode];
  }

  Gaussian combined() {
    return Gaussian.blend(beliefs, probabilities);
  }

  private double switchChance(int from, int to, double seconds) {
    double leaves = seconds / (seconds + modes.get(from).dwell());
    if (from == to) {
      return 1 - leaves;
    }
    double rivals = -modes.get(from).appeal();
    for (Mode mode : modes) {
      rivals += mode.appeal();
    }
    return leaves * modes.get(to).appeal() / rivals;
  }

  /** Scales the weights to sum to one, and returns what their sum was. */
  private static double normalise(double[] weights) {
    double sum = 0;
    for (double weight : weights) {
      sum += weight;
    }
    for (int i = 0; i < weights.length; i++) {
      weights[i] /= sum;
    }
    return sum;
  }
}
