package dev.standoff.sim;

import dev.standoff.control.TargetSource;
import dev.standoff.geo.Covariance;
import dev.standoff.geo.Vec3;
import dev.standoff.predict.Observation;
import dev.standoff.report.Frame;
import io.reactivex.rxjava3.core.Flowable;
import io.reactivex.rxjava3.processors.PublishProcessor;
import java.util.function.DoubleFunction;

/**
 * Sees the target's position, and nothing else: at a rate, late, with noise and perhaps an offset.
 */
final class Sensor implements TargetSource {
  /** The flight begins engaged, so the sensor has been watching for this long. */
  private static final double WATCHED_S = 1;

  /** And for long enough to have confirmed the track. */
  private static final int WATCHED_SIGHTINGS = 3;

  private static final double OUTLIER_SHARE = 0.3;
  private static final double LEAST_OUTLIER_M = 15;
  private static final double GREATEST_OUTLIER_M = 100;

  private final Scenario scenario;
  private final DoubleFunction<Vec3> target;
  private final DoubleFunction<Vec3> estimatorOffset;
  private final Vec3 bias;
  private final SimSettings settings;
  private final RandomStream noise;
  private final RandomStream outliers;
  private final PublishProcessor<Sighting> sightings = PublishProcessor.create();
  private long next;

  /** {@code estimatorOffset} is how far the autopilot's frame had moved by each time. */
  Sensor(Scenario scenario, DoubleFunction<Vec3> target, DoubleFunction<Vec3> estimatorOffset) {
    this.target = target;
    this.estimatorOffset = estimatorOffset;
    this.scenario = scenario;
    settings = scenario.world();
    bias =
        new RandomStream(scenario.seed(), RandomStream.Purpose.SENSOR_BIAS)
            .normal(settings.sensorBias());
    noise = new RandomStream(scenario.seed(), RandomStream.Purpose.SENSOR);
    outliers = new RandomStream(scenario.seed(), RandomStream.Purpose.OUTLIERS);
    next =
        -(long)
            Math.ceil(
                Math.max(WATCHED_S * settings.sensorRate(), WATCHED_SIGHTINGS - 1)
                    + settings.sensorLatency() * settings.sensorRate());
  }

  @Override
  public Flowable<Sighting> sightings() {
    return sightings.hide();
  }

  /** Sends the observations that have arrived by now. */
  void report(double now) {
    while (next / settings.sensorRate() + settings.sensorLatency() <= now + 1e-9) {
      observe(next++ / settings.sensorRate());
    }
  }

  private void observe(double time) {
    Vec3 seen = target.apply(time).plus(bias).plus(noise.normal(settings.sensorNoise()));
    if (time < 0) {
      seen = seen.plusScaled(scenario.targetVelocityAtStart(), time);
    }
    if (Fault.any(scenario.faults(), Fault.Kind.OUTLIERS, time) && outliers.chance(OUTLIER_SHARE)) {
      Vec3 direction = outliers.normal(1);
      double distance = outliers.between(LEAST_OUTLIER_M, GREATEST_OUTLIER_M);
      seen = seen.plusScaled(direction, distance / direction.norm());
    }
    if (scenario.beaconHeardAt(Math.max(0, time))) {
      sightings.onNext(sighting(time, seen));
    }
  }

  private Sighting sighting(double time, Vec3 seen) {
    Covariance stated =
        settings.sensorBias() > 0
            ? Covariance.ofDeviations(settings.accuracy(), settings.accuracy())
            : null;
    return settings.sensorGeodetic()
        ? new Sighting(
            new Observation(time, seen.plus(estimatorOffset.apply(time)), null, stated),
            Frame.AUTOPILOT)
        : new Sighting(new Observation(time, seen, null, stated), Frame.MISSION);
  }
}
