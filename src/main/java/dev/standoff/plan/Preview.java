package dev.standoff.plan;

import dev.standoff.Released;
import dev.standoff.geo.Covariance;
import dev.standoff.geo.Forecast;
import dev.standoff.geo.Track;
import dev.standoff.geo.Vec3;
import java.util.stream.IntStream;

/** What a {@link TrackPlanner} that plans slot by slot is told of the target's future. */
@Released
public interface Preview {
  /** The target at {@code count} times a step apart, from now. Calls come in order of time. */
  Forecast from(double now, double step, int count);

  /** Metres by which the next slot may be wrong. The paper's region is drawn in by this much. */
  double margin();

  /** The track itself, with no doubt in it. */
  static Preview perfect(Track track) {
    return new Preview() {
      @Override
      public Forecast from(double now, double step, int count) {
        return new Forecast(
            now, step, IntStream.range(0, count).mapToObj(i -> at(now + i * step, step)).toList());
      }

      private Forecast.Point at(double time, double step) {
        double from = Math.max(track.start(), time - step / 2);
        Vec3 velocity = track.at(from + step).minus(track.at(from)).times(1 / step);
        return new Forecast.Point(track.at(time), velocity, Covariance.ZERO);
      }

      @Override
      public double margin() {
        return 0;
      }
    };
  }
}
