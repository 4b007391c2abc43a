package dev.standoff.optim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class MomentumTest {
  @Test
  void followsNesterovsRecursionAndRestartsEachPeriod() {
    double[] betas = DoubleStream.generate(new Momentum(4)::next).limit(7).toArray();

    assertThat(betas)
        .containsExactly(new double[] {0, 0, 0.28175, 0.43404, 0, 0, 0.28175}, within(1e-5));
  }
}
