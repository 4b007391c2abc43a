package dev.standoff.optim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;

class BandMatrixTest {
  @Property(seed = "1")
  void agreesWithEjmlsDenseSolve(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 60) int size,
      @ForAll @IntRange(min = 1, max = 15) int width,
      @ForAll boolean indefinite) {
    Random random = new Random(seed);
    BandMatrix band = new BandMatrix(size, width);
    SimpleMatrix dense = new SimpleMatrix(size, size);
    for (int i = 0; i < size; i++) {
      double diagonal = (indefinite && i % 4 == 3 ? -1 : 1) * (2 * width + random.nextDouble());
      band.add(i, i, diagonal);
      dense.set(i, i, diagonal);
      for (int j = Math.max(0, i - width); j < i; j++) {
        double entry = random.nextDouble(-1, 1);
        band.add(i, j, entry);
        dense.set(i, j, entry);
        dense.set(j, i, entry);
      }
    }
    double[] vector = random.doubles(size, -10, 10).toArray();
    double[] expected = dense.solve(new SimpleMatrix(vector)).getDDRM().getData();

    assertThat(band.factor()).isTrue();
    band.solve(vector);

    assertThat(vector).containsExactly(expected, within(1e-10));
  }

  @Test
  void reportsASingularMatrix() {
    BandMatrix band = new BandMatrix(2, 1);
    band.add(0, 0, 1);
    band.add(1, 0, 1);
    band.add(1, 1, 1);

    assertThat(band.factor()).isFalse();
  }
}
