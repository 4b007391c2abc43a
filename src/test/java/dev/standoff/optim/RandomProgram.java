package dev.standoff.optim;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;

/**
 * A random convex program, stated twice: as a chain, and as plain functions of the points that
 * share no code with it. The origin keeps every hard row.
 */
final class RandomProgram {
  /** One row as a plain function, with its penalty. */
  record Row(ToDoubleFunction<double[]> value, double penalty) {}

  private static final double[][] STENCILS = {{1}, {1, -1}, {1, -2, 1}, {1, -3, 3, -1}};

  final Chain chain;
  final List<ToDoubleFunction<double[]>> costs = new ArrayList<>();

  /** In the solver's order. */
  final List<Row> rows = new ArrayList<>();

  private final Random random;
  private final List<Stencil> stencils = new ArrayList<>();

  RandomProgram(long seed, int stages, boolean withTotal) {
    random = new Random(seed);
    chain = new Chain(stages);
    for (int k = 0; k < STENCILS.length; k++) {
      stencils.add(chain.stencil(STENCILS[k]));
      chain.minimise(quadratic(k, costs, 10));
    }
    for (int k = 0; k < 3; k++) {
      bounds(k);
      halfSpaces(k);
      balls(k);
    }
    if (withTotal) {
      runningTotal();
    }
  }

  private static double difference(double[] x, int k, int t, int axis) {
    double sum = 0;
    for (int back = 0; back <= Math.min(t, k); back++) {
      sum += STENCILS[k][back] * x[3 * (t - back) + axis];
    }
    return sum;
  }

  private double penalty() {
    return random.nextBoolean() ? Rows.HARD : random.nextDouble(0.5, 20);
  }

  /** Adds three plain functions a stage to {@code terms}. */
  private Quadratic quadratic(int k, List<ToDoubleFunction<double[]>> terms, double spread) {
    Quadratic cost = new Quadratic(stencils.get(k));
    for (int i = 0; i < 3 * chain.stages(); i++) {
      int t = i / 3;
      int axis = i % 3;
      double weight = random.nextDouble(0.05, 1);
      double centre = random.nextDouble(-spread, spread);
      cost.set(t, axis, weight, centre);
      terms.add(x -> weight * Math.pow(difference(x, k, t, axis) - centre, 2));
    }
    return cost;
  }

  private void bounds(int k) {
    double penalty = penalty();
    int axis = random.nextInt(3);
    double limit = random.nextDouble(0.2, 2);
    chain.require(Bounds.atLeast(stencils.get(k), axis, -limit, penalty));
    for (int stage = 0; stage < chain.stages(); stage++) {
      int t = stage;
      rows.add(new Row(x -> -limit - difference(x, k, t, axis), penalty));
    }
  }

  private void halfSpaces(int k) {
    double penalty = penalty();
    HalfSpaces run = chain.require(new HalfSpaces(stencils.get(k), penalty));
    for (int stage = 0; stage < chain.stages(); stage++) {
      int t = stage;
      double[] n = random.doubles(3, -1, 1).toArray();
      double limit = random.nextDouble(penalty == Rows.HARD ? 0.1 : -3, 2);
      run.set(t, n[0], n[1], n[2], limit);
      rows.add(
          new Row(
              x ->
                  n[0] * difference(x, k, t, 0)
                      + n[1] * difference(x, k, t, 1)
                      + n[2] * difference(x, k, t, 2)
                      - limit,
              penalty));
    }
  }

  private void balls(int k) {
    double penalty = penalty();
    double radius = random.nextDouble(1, 4);
    int axes = random.nextInt(2, 4);
    Stencil stencil = stencils.get(k);
    Balls run =
        chain.require(
            axes == 2
                ? Balls.discs(stencil, radius, penalty)
                : Balls.spheres(stencil, radius, penalty));
    for (int stage = 0; stage < chain.stages(); stage++) {
      int t = stage;
      double[] centre = random.doubles(3, -0.5, 0.5).toArray();
      run.setCentre(t, centre[0], centre[1], centre[2]);
      rows.add(
          new Row(
              x -> {
                double squared = 0;
                for (int axis = 0; axis < axes; axis++) {
                  squared += Math.pow(difference(x, k, t, axis) - centre[axis], 2);
                }
                return (squared - radius * radius) / (2 * radius);
              },
              penalty));
    }
  }

  private void runningTotal() {
    double penalty = penalty();
    List<ToDoubleFunction<double[]>> first = new ArrayList<>();
    List<ToDoubleFunction<double[]>> second = new ArrayList<>();
    RunningTotal total =
        chain.require(
            new RunningTotal(
                List.of(quadratic(1, first, 0.3), quadratic(2, second, 0.3)), penalty));
    chain.applyTotal(true);
    for (int t = 0; t < chain.stages(); t++) {
      int terms = 3 * (t + 1);
      double limit = 0.8 * (t + 1);
      total.set(t, limit);
      rows.add(
          new Row(
              x -> sum(first.subList(0, terms), x) + sum(second.subList(0, terms), x) - limit,
              penalty));
    }
  }

  static double sum(List<ToDoubleFunction<double[]>> terms, double[] x) {
    return terms.stream().mapToDouble(term -> term.applyAsDouble(x)).sum();
  }
}
