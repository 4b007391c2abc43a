package dev.standoff.px4;

import dev.standoff.geo.Vec3;
import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * The geofence that a {@link FakeVehicle} has stored. Places are metres north and east of its pad.
 */
public final class FakeFence {
  private static final int POLYGONS = 1;
  private static final int CIRCLES = 2;

  /** Whether PX4 gives its checksum, as from v1.15. */
  volatile boolean hasId;

  volatile boolean timesOut;

  /** How many downloads yet get an empty list that was meant for another client. */
  final AtomicInteger mixedUp = new AtomicInteger();

  private volatile byte[] stored = new byte[0];
  private int busyFor;

  /** Adds a polygon with the corners north, east, north, east and so on. */
  public void addPolygon(boolean inclusion, double... corners) {
    ByteArrayOutputStream polygon = new ByteArrayOutputStream();
    for (int i = 0; i < corners.length; i += 2) {
      polygon.writeBytes(Proto.of((Object) place(corners[i], corners[i + 1])));
    }
    polygon.writeBytes(Proto.of(0, inclusion ? 0 : 1));
    add(POLYGONS, polygon.toByteArray());
  }

  public void addCircle(boolean inclusion, double north, double east, float radius) {
    add(CIRCLES, Proto.of(place(north, east), radius, inclusion ? 0 : 1));
  }

  void clear() {
    stored = new byte[0];
  }

  int id() {
    return hasId && stored.length > 0 ? Math.abs(Arrays.hashCode(stored)) : 0;
  }

  /** A DownloadGeofenceResponse. As the real server does, it stays busy for a moment after each. */
  synchronized byte[] download() {
    if (busyFor-- > 0) {
      return Proto.of((Object) Proto.of(4));
    }
    busyFor = 3;
    if (timesOut) {
      return Proto.of((Object) Proto.of(5));
    }
    return Proto.of(Proto.of(1), mixedUp.getAndDecrement() > 0 ? new byte[0] : stored);
  }

  private void add(int field, byte[] zone) {
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    all.writeBytes(stored);
    all.writeBytes(field == POLYGONS ? Proto.of((Object) zone) : Proto.of(0, zone));
    stored = all.toByteArray();
  }

  private static byte[] place(double north, double east) {
    return FakeVehicle.global(FakeVehicle.GROUND.plus(new Vec3(north, east, 0)));
  }
}
