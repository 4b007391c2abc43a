package dev.standoff.calibrate;

import dev.standoff.geo.Vec3;
import dev.standoff.logs.FlightLog;
import dev.standoff.logs.FlightLog.Airspeed;
import dev.standoff.logs.FlightLog.WindEstimate;
import dev.standoff.model.Wind;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** How a logged flight moved through the air, by the best evidence that there is. */
sealed interface Airflow {
  /** The velocity through the air in this second, or null if the evidence has a gap there. */
  @Nullable Vec3 through(long second, Vec3 overGround);

  /** The evidence, in words that carry on from "Airspeed is". */
  String origin();

  /** A measured airspeed, or else the autopilot's wind estimate, or else the given wind. */
  static Airflow of(FlightLog log, Wind given) {
    // A sensor that reads zero for most of the log is not fitted.
    if (2 * log.airspeed().stream().filter(reading -> reading.speed() > 0).count()
        > log.airspeed().size()) {
      return new Measured(
          log.airspeed().stream()
              .collect(
                  Collectors.groupingBy(
                      reading -> Math.round(reading.time()),
                      Collectors.averagingDouble(Airspeed::speed))));
    }
    return log.wind().isEmpty() ? new Given(given) : Estimated.of(log.wind());
  }

  private static String words(Vec3 wind) {
    long from = Math.floorMod(Math.round(270 - Math.toDegrees(wind.heading())), 360L);
    return String.format(Locale.ROOT, "%.1f m/s from %d degrees", wind.norm(), from);
  }

  /** Power depends on the size of the horizontal airspeed only, so its direction is left open. */
  record Measured(Map<Long, Double> bySecond) implements Airflow {
    @Override
    public @Nullable Vec3 through(long second, Vec3 overGround) {
      Double speed = bySecond.get(second);
      return speed == null ? null : new Vec3(speed, 0, overGround.z());
    }

    @Override
    public String origin() {
      return "as the log measured it";
    }
  }

  /** The wind changes slowly, so an estimate holds until the next, and the first one before it. */
  record Estimated(NavigableMap<Double, Vec3> byTime, Vec3 first, Vec3 mean) implements Airflow {
    static Estimated of(List<WindEstimate> estimates) {
      NavigableMap<Double, Vec3> byTime = new TreeMap<>();
      Vec3 mean = Vec3.ZERO;
      for (WindEstimate estimate : estimates) {
        byTime.put(estimate.time(), estimate.velocity());
        mean = mean.plusScaled(estimate.velocity(), 1.0 / estimates.size());
      }
      return new Estimated(byTime, estimates.get(0).velocity(), mean);
    }

    @Override
    public Vec3 through(long second, Vec3 overGround) {
      Map.Entry<Double, Vec3> last = byTime.floorEntry((double) second);
      return overGround.minus(last == null ? first : last.getValue());
    }

    @Override
    public String origin() {
      return "ground velocity less the autopilot's wind estimate, on average " + words(mean);
    }
  }

  /** The user's word. */
  record Given(Wind wind) implements Airflow {
    @Override
    public Vec3 through(long second, Vec3 overGround) {
      return overGround.minus(wind.velocity());
    }

    @Override
    public String origin() {
      return wind.speed() == 0
          ? "ground speed: no airspeed or wind estimate was read, and wind.speed_m_s is 0"
          : "ground velocity less the wind of the settings, " + words(wind.velocity());
    }
  }
}
