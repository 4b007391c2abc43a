package dev.standoff.predict;

import static org.assertj.core.api.Assertions.assertThat;

import dev.standoff.geo.Vec3;
import org.junit.jupiter.api.Test;

class PredictorTest {
  @Test
  void continuesAStraightFlight() {
    Predictor predictor = new Predictor(new PredictorSettings(0.5));
    for (int i = 0; i <= 50; i++) {
      assertThat(predictor.observe(Observation.of(0.2 * i, new Vec3(2 * i, -i, 30)))).isTrue();
    }
    Vec3 ahead = predictor.forecast(10, 0.2, 11).orElseThrow().points().get(10).position();
    assertThat(ahead.distanceTo(new Vec3(120, -60, 30))).isLessThan(2);
  }
}
