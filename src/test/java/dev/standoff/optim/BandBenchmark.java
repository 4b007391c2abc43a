package dev.standoff.optim;

import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.interfaces.linsol.LinearSolverDense;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/**
 * One Newton system of a 25-slot horizon, by the band kernel and by EJML. Width 9 is the flown
 * problem's and is unrolled; width 10 shows what the loops take for a little more work.
 */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
@Fork(1)
@State(Scope.Thread)
public class BandBenchmark {
  private static final int SIZE = 75;

  private final double[] vector = new double[SIZE];
  private final DMatrixRMaj dense = new DMatrixRMaj(SIZE, SIZE);
  private final DMatrixRMaj column = new DMatrixRMaj(SIZE, 1);
  private final LinearSolverDense<DMatrixRMaj> cholesky = LinearSolverFactory_DDRM.chol(SIZE);

  /** A band matrix of one width. */
  @State(Scope.Thread)
  public static class Band {
    @Param({"9", "10"})
    public int width;

    BandMatrix matrix;

    @Setup
    public void prepare() {
      matrix = new BandMatrix(SIZE, width);
    }
  }

  @Benchmark
  public double banded(Band band) {
    band.matrix.clear();
    for (int i = 0; i < SIZE; i++) {
      band.matrix.add(i, i, 3);
      band.matrix.add(i, Math.max(0, i - band.width), 1);
    }
    Arrays.fill(vector, 1);
    band.matrix.factor();
    band.matrix.solve(vector);
    return vector[0];
  }

  @Benchmark
  public double ejml() {
    dense.zero();
    for (int i = 0; i < SIZE; i++) {
      dense.add(i, i, 3);
      dense.add(i, Math.max(0, i - 9), 1);
    }
    column.fill(1);
    cholesky.setA(dense);
    cholesky.solve(column, column);
    return column.get(0);
  }
}
