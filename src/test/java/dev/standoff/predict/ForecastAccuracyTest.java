package dev.standoff.predict;

import static org.assertj.core.api.Assertions.assertThat;

import dev.standoff.Shared;
import dev.standoff.geo.Covariance;
import dev.standoff.geo.Forecast;
import dev.standoff.geo.Track;
import dev.standoff.geo.Vec3;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Prints the table in docs/predictor.md. The default sensor, seeds 1 to 5. */
class ForecastAccuracyTest {
  private static final double PERIOD = 0.2;
  private static final double LATENCY = 0.1;
  private static final double NOISE = 0.5;
  private static final double SETTLING = 2;

  /** The 95th percentile of χ² with three degrees of freedom. */
  private static final double REGION = 7.815;

  private record Run(Track truth, List<Observation> seen) {
    boolean counts(Observation newest, double ahead) {
      return newest.time() >= SETTLING && newest.time() + LATENCY + ahead <= truth.end();
    }
  }

  private record Score(double error, double yardstick, double coverage) {}

  @Test
  void beatsTheBestConstantVelocityFilterOnRealFlights() {
    List<Track> tracks =
        Stream.of("mantis", "m100", "neo", "air2s")
            .map(name -> Shared.track("tracks/" + name + ".csv"))
            .toList();
    beatsTheYardstickHonestly("real", tracks);
  }

  @Test
  void beatsItOnGeneratedFlights() {
    beatsTheYardstickHonestly(
        "generated", LongStream.rangeClosed(1, 4).mapToObj(Flights::piloted).toList());
  }

  @Test
  void beatsItByThirtyPercentOnThePapersTrack() {
    Score score = score("paper", runs(List.of(Flights.paper())), 2);
    assertThat(score.error()).isLessThan(0.7 * score.yardstick());
    assertThat(score.coverage()).isBetween(0.90, 0.99);
  }

  private static void beatsTheYardstickHonestly(String name, List<Track> tracks) {
    List<Run> runs = runs(tracks);
    for (double ahead : new double[] {0.4, 1, 2, 5}) {
      Score score = score(name, runs, ahead);
      assertThat(score.error()).as("error at %s s", ahead).isLessThan(score.yardstick());
      assertThat(score.coverage()).as("coverage at %s s", ahead).isBetween(0.90, 0.99);
    }
  }

  private static List<Run> runs(List<Track> tracks) {
    List<Run> runs = new ArrayList<>();
    for (long seed = 1; seed <= 5; seed++) {
      Random random = new Random(seed);
      for (Track track : tracks) {
        List<Observation> seen = new ArrayList<>();
        for (double t = 0; t <= track.end(); t += PERIOD) {
          seen.add(Observation.of(t, track.at(t).plus(Flights.noise(random, NOISE))));
        }
        runs.add(new Run(track, seen));
      }
    }
    return runs;
  }

  private static Score score(String name, List<Run> runs, double ahead) {
    DoubleSummaryStatistics squares = new DoubleSummaryStatistics();
    DoubleSummaryStatistics inside = new DoubleSummaryStatistics();
    for (Run run : runs) {
      Predictor predictor = new Predictor(new PredictorSettings(NOISE));
      for (Observation seen : run.seen()) {
        predictor.observe(seen);
        if (run.counts(seen, ahead)) {
          double then = seen.time() + LATENCY + ahead;
          Forecast.Point point = predictor.forecast(then, 1, 1).orElseThrow().points().get(0);
          Vec3 error = point.position().minus(run.truth().at(then));
          squares.accept(error.dot(error));
          inside.accept(mahalanobisSquared(error, point.covariance()) <= REGION ? 1 : 0);
        }
      }
    }
    Score score =
        new Score(Math.sqrt(squares.getAverage()), bestYardstick(runs, ahead), inside.getAverage());
    System.out.printf(
        Locale.ROOT,
        "%s, %.1f s ahead: %.2f m, constant velocity %.2f m, in the 95%% region %.1f%%%n",
        name,
        ahead,
        score.error(),
        score.yardstick(),
        100 * score.coverage());
    return score;
  }

  /** The process noise is swept with hindsight, and apart for the height. */
  private static double bestYardstick(List<Run> runs, double ahead) {
    double bestFlat = Double.POSITIVE_INFINITY;
    double bestUp = Double.POSITIVE_INFINITY;
    for (double density = 0.001; density < 1000; density *= 1.5) {
      DoubleSummaryStatistics flat = new DoubleSummaryStatistics();
      DoubleSummaryStatistics up = new DoubleSummaryStatistics();
      for (Run run : runs) {
        var filter = new ConstantVelocityFilter(density, NOISE, run.seen().get(0));
        for (Observation seen : run.seen().subList(1, run.seen().size())) {
          filter.observe(seen);
          if (run.counts(seen, ahead)) {
            double then = seen.time() + LATENCY + ahead;
            Vec3 error = filter.at(then).minus(run.truth().at(then));
            flat.accept(error.x() * error.x() + error.y() * error.y());
            up.accept(error.z() * error.z());
          }
        }
      }
      bestFlat = Math.min(bestFlat, flat.getAverage());
      bestUp = Math.min(bestUp, up.getAverage());
    }
    return Math.sqrt(bestFlat + bestUp);
  }

  private static double mahalanobisSquared(Vec3 e, Covariance c) {
    double flat = c.yy() * e.x() * e.x() - 2 * c.xy() * e.x() * e.y() + c.xx() * e.y() * e.y();
    return flat / (c.xx() * c.yy() - c.xy() * c.xy()) + e.z() * e.z() / c.zz();
  }
}
