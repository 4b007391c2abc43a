package dev.standoff.calibrate;

import dev.standoff.calibrate.PoweredFlight.Second;
import dev.standoff.model.Airframe;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.ejml.simple.SimpleMatrix;

/** Least squares on power, within the parameters' ranges, by Levenberg and Marquardt's method. */
final class LeastSquares {
  private static final int MOST_ITERATIONS = 200;
  private static final double LEAST_GAIN = 1e-9;
  private static final double LEAST_DAMPING = 1e-12;
  private static final double MOST_DAMPING = 1e6;
  private static final double DIFFERENCE_STEP = 1e-5;

  /** No current sensor is better than this share of its reading, whatever the residuals say. */
  private static final double LEAST_NOISE = 1e-3;

  private final List<Second> seconds;

  LeastSquares(List<Second> seconds) {
    this.seconds = seconds;
  }

  /** The airframe nearest the data that differs from {@code start} only in {@code free}. */
  Airframe fit(Airframe start, List<Parameter> free) {
    Airframe best = start;
    double cost = cost(best);
    double damping = 1;
    for (int i = 0; i < MOST_ITERATIONS && damping < MOST_DAMPING; i++) {
      Airframe trial = step(best, free, damping);
      double trialCost = cost(trial);
      if (trialCost < cost) {
        if (cost - trialCost < LEAST_GAIN * cost) {
          return trial;
        }
        best = trial;
        cost = trialCost;
        damping = Math.max(LEAST_DAMPING, damping / 5);
      } else {
        damping *= 5;
      }
    }
    return best;
  }

  /**
   * The standard error of each free parameter: the root of σ²·τ·(JᵀJ)⁻¹ on the diagonal. A gust
   * spoils several seconds alike, so only one second in τ counts as a measurement of its own.
   */
  Map<Parameter, Double> standardErrors(Airframe fitted, List<Parameter> free) {
    SimpleMatrix residuals = residuals(fitted);
    double meanPower = seconds.stream().mapToDouble(Second::watts).average().orElseThrow();
    double variance =
        Math.max(
            residuals.dot(residuals) / (seconds.size() - free.size()) * correlationTime(residuals),
            Math.pow(LEAST_NOISE * meanPower, 2));
    SimpleMatrix covariance = dampedInverse(jacobian(fitted, free), LEAST_DAMPING).scale(variance);
    Map<Parameter, Double> errors = new EnumMap<>(Parameter.class);
    for (int j = 0; j < free.size(); j++) {
      errors.put(free.get(j), Math.sqrt(covariance.get(j, j)));
    }
    return errors;
  }

  /** τ = 1 + 2·Σρ, over the lags before the autocorrelation ρ first reaches zero. */
  private static double correlationTime(SimpleMatrix residuals) {
    int n = residuals.getNumRows();
    double atZero = residuals.dot(residuals);
    double tau = 1;
    for (int lag = 1; lag < n / 2; lag++) {
      double rho = residuals.rows(0, n - lag).dot(residuals.rows(lag, n)) / atZero;
      if (!(rho > 0)) {
        break;
      }
      tau += 2 * rho;
    }
    return tau;
  }

  private Airframe step(Airframe from, List<Parameter> free, double damping) {
    SimpleMatrix jacobian = jacobian(from, free);
    SimpleMatrix downhill = jacobian.transpose().mult(residuals(from));
    for (int j = 0; j < free.size(); j++) {
      Parameter parameter = free.get(j);
      double bound = downhill.get(j) < 0 ? parameter.least : parameter.most;
      if (parameter.in(from) == bound) {
        downhill.set(j, 0);
        jacobian.setColumn(j, new SimpleMatrix(seconds.size(), 1));
      }
    }
    SimpleMatrix change = dampedInverse(jacobian, damping).mult(downhill);
    Airframe next = from;
    for (int j = 0; j < free.size(); j++) {
      Parameter parameter = free.get(j);
      next = parameter.set(next, parameter.clamp(parameter.in(from) + change.get(j)));
    }
    return next;
  }

  /** (JᵀJ + λ·diag JᵀJ)⁻¹, with the columns scaled to unit length so that units do not matter. */
  private static SimpleMatrix dampedInverse(SimpleMatrix jacobian, double damping) {
    SimpleMatrix normal = jacobian.transpose().mult(jacobian);
    int size = normal.getNumRows();
    SimpleMatrix scale = new SimpleMatrix(size, size);
    for (int j = 0; j < size; j++) {
      scale.set(j, j, 1 / Math.sqrt(normal.get(j, j) + LEAST_DAMPING));
    }
    SimpleMatrix scaled = scale.mult(normal).mult(scale).plus(damping, SimpleMatrix.identity(size));
    return scale.mult(scaled.invert()).mult(scale);
  }

  private SimpleMatrix jacobian(Airframe at, List<Parameter> free) {
    SimpleMatrix jacobian = new SimpleMatrix(seconds.size(), free.size());
    for (int j = 0; j < free.size(); j++) {
      Parameter parameter = free.get(j);
      double h = DIFFERENCE_STEP * Math.max(1, parameter.in(at));
      SimpleMatrix below = residuals(parameter.set(at, parameter.in(at) - h));
      SimpleMatrix above = residuals(parameter.set(at, parameter.in(at) + h));
      jacobian.setColumn(j, below.minus(above).divide(2 * h));
    }
    return jacobian;
  }

  private SimpleMatrix residuals(Airframe airframe) {
    return new SimpleMatrix(seconds.stream().mapToDouble(s -> s.excessOver(airframe)).toArray());
  }

  private double cost(Airframe airframe) {
    SimpleMatrix residuals = residuals(airframe);
    return residuals.dot(residuals);
  }
}
