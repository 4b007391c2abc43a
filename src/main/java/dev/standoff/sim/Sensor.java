package dev.standoff.sim;

import dev.standoff.control.TargetSource;
import dev.standoff.geo.Track;
import dev.standoff.geo.Vec3;
import dev.standoff.predict.Observation;
import io.reactivex.rxjava3.core.Flowable;
import io.reactivex.rxjava3.processors.PublishProcessor;

/** Sees the target's position, and nothing else: at a rate, late, and with noise. */
final class Sensor implements TargetSource {
  /** The flight begins engaged, so the sensor has been watching for this long. */
  private static final double WATCHED_S = 1;

  private static final double OUTLIER_SHARE = 0.3;
  private static final double LEAST_OUTLIER_M = 15;
  private static final double GREATEST_OUTLIER_M = 100;

  private final Scenario scenario;
  private final SimSettings settings;
  private final RandomStream noise;
  private final RandomStream outliers;
  private final PublishProcessor<Sighting> sightings = PublishProcessor.create();
  private long next;

  Sensor(Scenario scenario) {
    this.scenario = scenario;
    settings = scenario.world();
    noise = new RandomStream(scenario.seed(), RandomStream.Purpose.SENSOR);
    outliers = new RandomStream(scenario.seed(), RandomStream.Purpose.OUTLIERS);
    next = -(long) Math.ceil((WATCHED_S + settings.sensorLatency()) * settings.sensorRate());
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
    Track track = scenario.target();
    Vec3 seen = track.at(time).plus(noise.normal(settings.sensorNoise()));
    if (time < 0) {
      seen = seen.plusScaled(scenario.targetVelocityAtStart(), time);
    }
    if (Fault.any(scenario.faults(), Fault.Kind.OUTLIERS, time) && outliers.chance(OUTLIER_SHARE)) {
      Vec3 direction = outliers.normal(1);
      double distance = outliers.between(LEAST_OUTLIER_M, GREATEST_OUTLIER_M);
      seen = seen.plusScaled(direction, distance / direction.norm());
    }
    if (scenario.targetVisibleAt(Math.max(0, time))) {
      sightings.onNext(new Sighting(Observation.of(time, seen), Frame.MISSION));
    }
  }
}
