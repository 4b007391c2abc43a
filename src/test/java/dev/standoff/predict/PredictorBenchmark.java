package dev.standoff.predict;

import dev.standoff.geo.Forecast;
import dev.standoff.geo.Track;
import dev.standoff.geo.Vec3;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The predictor's share of a slot: one observation in, and a forecast of 25 waypoints out. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(1)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
public class PredictorBenchmark {
  private static final double SLOT = 0.2;
  private static final int WAYPOINTS = 25;

  private final Predictor predictor = new Predictor(new PredictorSettings(0.5));
  private Vec3[] positions;
  private long slot;

  @Setup
  public void fly() {
    Track track = Flights.piloted(1);
    Random random = new Random(1);
    positions =
        IntStream.range(0, 600)
            .mapToObj(i -> track.at(i * SLOT).plus(Flights.noise(random, 0.5)))
            .toArray(Vec3[]::new);
    for (int i = 0; i < 100; i++) {
      observe();
    }
  }

  @Benchmark
  public boolean observe() {
    slot++;
    return predictor.observe(
        Observation.of(slot * SLOT, positions[(int) (slot % positions.length)]));
  }

  @Benchmark
  public Optional<Forecast> forecast() {
    return predictor.forecast((slot + 0.5) * SLOT, SLOT, WAYPOINTS);
  }

  @Benchmark
  public Optional<Forecast> slot() {
    observe();
    return forecast();
  }
}
