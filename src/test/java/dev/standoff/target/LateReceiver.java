package dev.standoff.target;

import dev.standoff.control.TargetSource;
import dev.standoff.geo.Track;
import dev.standoff.geo.Vec3;
import io.reactivex.rxjava3.core.Flowable;
import io.reactivex.rxjava3.processors.PublishProcessor;
import java.time.Instant;
import java.util.Random;

/**
 * A track's Remote ID, read as in flight: packs at 1 Hz with true UTC stamps, 1 to 2 s late. The
 * beacon's error wanders over half a minute, and is as large as it declares.
 */
public final class LateReceiver implements TargetSource {
  private static final double KEPT_A_SECOND = Math.exp(-1 / 30.0);

  private final Rig rig =
      new Rig(new TargetSettings("", 0, 0), Instant.parse("2026-05-04T10:01:40Z"));
  private final PublishProcessor<Sighting> sightings = PublishProcessor.create();
  private final Track track;
  private final Random random;
  private final int bound;
  private int second;
  private double due;
  private Vec3 error;

  /** {@code bound} is the beacon's accuracy at 95%: 1 or 3 m. */
  public LateReceiver(Track track, int bound, long seed) {
    this.track = track;
    this.bound = bound;
    random = new Random(seed);
    due = random.nextDouble(1, 2);
    error = noise();
  }

  @Override
  public Flowable<Sighting> sightings() {
    return sightings;
  }

  /** Delivers what has arrived by this time, which is the track's, the autopilot's and UTC's. */
  public void advanceTo(double now) {
    rig.ownship.time = now;
    while (due <= now) {
      rig.mavlink(Wire.pack(location()).v2(1));
      due = ++second + random.nextDouble(1, 2);
      error =
          error
              .times(KEPT_A_SECOND)
              .plusScaled(noise(), Math.sqrt(1 - KEPT_A_SECOND * KEPT_A_SECOND));
    }
    rig.sightings.forEach(sightings::onNext);
    rig.sightings.clear();
  }

  private Wire location() {
    Vec3 place = track.at(second).plus(error);
    Vec3 velocity = track.at(second + 0.1).minus(track.at(second - 0.1)).times(5);
    int course = Math.floorMod(Math.round(90 - Math.toDegrees(velocity.heading())), 360);
    return Wire.broadcastLocation()
        .i8(1, course < 180 ? 0x20 : 0x22, course % 180)
        .i8(3, (int) Math.round(4 * velocity.horizontalNorm()), (int) Math.round(2 * velocity.z()))
        .place(5, place)
        .i16(15, (int) Math.round(2 * (1448 + place.z())))
        .i8(19, bound == 1 ? 0x6C : 0x5B)
        .i16(21, 10 * second);
  }

  private Vec3 noise() {
    double across = bound / 2.45;
    return new Vec3(
        random.nextGaussian(0, across),
        random.nextGaussian(0, across),
        random.nextGaussian(0, bound / 1.96));
  }
}
