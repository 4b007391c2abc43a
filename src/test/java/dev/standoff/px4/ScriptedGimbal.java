package dev.standoff.px4;

import dev.standoff.geo.Vec3;
import io.dronefleet.mavlink.common.GimbalDeviceAttitudeStatus;
import io.dronefleet.mavlink.common.GimbalDeviceInformation;
import io.dronefleet.mavlink.common.GimbalDeviceSetAttitude;
import io.dronefleet.mavlink.util.EnumValue;
import java.io.IOException;
import java.math.BigInteger;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;

/**
 * A gimbal on a SITL vehicle's gimbal port, which shares no code with the link. It turns at 90
 * degrees a second, and reports at 5 Hz. Angles are in radians, the heading clockwise from north.
 */
@SuppressWarnings("deprecation") // The library so marks the gimbal messages.
final class ScriptedGimbal implements AutoCloseable {
  private static final int PITCH_AND_YAW_LOCK = 8 | 16;
  private static final int LOCKED_IN_EARTH_FRAME = 4 | 8 | 16 | 64;
  private static final double RATE = Math.PI / 2;

  /** Hears the direction of each command that is locked to the ground, as east, north and up. */
  volatile Consumer<Vec3> onCommand = direction -> {};

  private final MavlinkPeer peer;
  private double heading;
  private double pitch;
  private double wantedHeading;
  private double wantedPitch;
  private long movedAt = System.nanoTime();

  /** It takes commands at once, and sends nothing until it is told to {@link #answer}. */
  ScriptedGimbal(int instance) throws IOException {
    peer = new MavlinkPeer(13280 + instance, 13030 + instance, instance + 1, 154);
    peer.listen(
        message -> {
          if (message.getPayload() instanceof GimbalDeviceSetAttitude command
              && (command.flags().value() & PITCH_AND_YAW_LOCK) == PITCH_AND_YAW_LOCK) {
            obey(command.q());
          }
        });
  }

  void answer() {
    var information = GimbalDeviceInformation.builder().uid(BigInteger.ONE).build();
    peer.every(Duration.ofSeconds(1), () -> peer.send(information));
    peer.every(Duration.ofMillis(200), () -> peer.send(status()));
  }

  /** A vector in east, north and up, as the camera has it now: forward, right and down. */
  synchronized Vec3 seen(Vec3 offset) {
    move();
    return new Vec3(
        offset.dot(direction(heading, pitch)),
        offset.dot(direction(heading + Math.PI / 2, 0)),
        offset.dot(direction(heading, pitch - Math.PI / 2)));
  }

  private static Vec3 direction(double heading, double pitch) {
    return new Vec3(
        Math.sin(heading) * Math.cos(pitch), Math.cos(heading) * Math.cos(pitch), Math.sin(pitch));
  }

  private synchronized void obey(List<Float> q) {
    move();
    double w = q.get(0);
    double x = q.get(1);
    double y = q.get(2);
    double z = q.get(3);
    wantedHeading = Math.atan2(2 * (w * z + x * y), 1 - 2 * (y * y + z * z));
    wantedPitch = Math.asin(Math.max(-1, Math.min(1, 2 * (w * y - x * z))));
    onCommand.accept(direction(wantedHeading, wantedPitch));
  }

  private void move() {
    long now = System.nanoTime();
    double most = RATE * (now - movedAt) / 1e9;
    movedAt = now;
    heading +=
        Math.max(-most, Math.min(most, Math.IEEEremainder(wantedHeading - heading, 2 * Math.PI)));
    pitch += Math.max(-most, Math.min(most, wantedPitch - pitch));
  }

  private synchronized GimbalDeviceAttitudeStatus status() {
    move();
    double[] q = FakeVehicle.quaternion(Math.toDegrees(heading), Math.toDegrees(pitch), 0);
    return GimbalDeviceAttitudeStatus.builder()
        .flags(EnumValue.create(LOCKED_IN_EARTH_FRAME))
        .q(Arrays.stream(q).mapToObj(part -> (float) part).toList())
        .build();
  }

  @Override
  public void close() {
    peer.close();
  }
}
