package dev.standoff.sim;

import dev.standoff.geo.Forecast;
import dev.standoff.geo.Track;
import dev.standoff.geo.Vec3;
import dev.standoff.input.CannotProceedException;
import dev.standoff.plan.Preview;
import dev.standoff.predict.Predictor;
import dev.standoff.predict.PredictorSettings;

/** A preview made by the predictor, from the simulated sensor's view of a track. */
public final class SensedPreview implements Preview {
  /** The margin, in standard deviations of one observation. */
  private static final double DEVIATIONS = 3;

  private final Sensor sensor;
  private final Predictor predictor;
  private final double noise;

  /** The track's times count from 0. */
  public SensedPreview(Track target, SimSettings world, PredictorSettings assumed, long seed) {
    Scenario scenario = Scenario.of(target, world, seed);
    sensor = new Sensor(scenario, scenario.target()::at, time -> Vec3.ZERO);
    predictor = new Predictor(assumed);
    noise = assumed.positionNoise();
    sensor.sightings().doOnNext(sighting -> predictor.observe(sighting.observation())).subscribe();
  }

  @Override
  public Forecast from(double now, double step, int count) {
    sensor.report(now);
    return predictor
        .forecast(now, step, count)
        .orElseThrow(
            () ->
                new CannotProceedException(
                    "The sensor has not seen the target as the track starts. Raise sim.sensor_rate_hz."));
  }

  @Override
  public double margin() {
    return DEVIATIONS * noise;
  }
}
