package dev.standoff.px4;

import dev.standoff.control.Daemons;
import dev.standoff.geo.Geodetic;
import dev.standoff.geo.Vec3;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.nio.charset.StandardCharsets;
import java.util.Random;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.DoubleFunction;
import java.util.function.Supplier;

/**
 * An aircraft that flies a path on a SITL vehicle's clock, and what a beacon and a detector make of
 * it. Places are metres east, north and up from where that vehicle truly stood at first.
 */
final class ScriptedTarget implements AutoCloseable {
  private static final double METRES_A_DEGREE = Math.toRadians(6_371_000);

  private final GroundStation station;
  private final DoubleFunction<Vec3> path;
  private final Geodetic pad;
  private final Random noise = new Random(1);
  private final DatagramSocket socket = new DatagramSocket(0, InetAddress.getLoopbackAddress());
  private final ScheduledExecutorService clock =
      Executors.newSingleThreadScheduledExecutor(Daemons.named("scripted-target"));
  private volatile double setOffAt = Double.POSITIVE_INFINITY;

  /** It waits at the start of its path until it is {@link #setOff}. */
  ScriptedTarget(GroundStation station, DoubleFunction<Vec3> path) throws IOException {
    this.station = station;
    this.path = path;
    Eventually.eventually(
        "PX4 knows where it is", () -> station.place != null && station.motion != null);
    station.askForTruth();
    Eventually.eventually("the simulator says where it is", () -> station.truePlace != null);
    pad = station.truePlace;
  }

  /** Starts a beacon of 5 Hz and 0.5 m of noise, and returns it as a source. */
  String beacon() throws IOException {
    return source(
        200,
        () -> {
          Vec3 error = new Vec3(noise.nextGaussian(), noise.nextGaussian(), noise.nextGaussian());
          Geodetic at = place(position().plusScaled(error, 0.5));
          return "{'lat':%s,'lon':%s,'alt':%s}"
              .formatted(at.latitudeDeg(), at.longitudeDeg(), at.height());
        });
  }

  /** The same for a detector of 15 Hz on the stock camera, with 0.2 degrees and 10% of noise. */
  String detector(ScriptedGimbal gimbal) throws IOException {
    double span = 2 * Math.tan(Math.toRadians(70) / 2);
    double jitter = Math.toRadians(0.2) / span;
    return source(
        67,
        () -> {
          Vec3 own = gimbal.seen(position().minus(monitor()));
          double x = 0.5 + own.y() / own.x() / span + jitter * noise.nextGaussian();
          double y = 0.5 + 1.778 * (own.z() / own.x() / span + jitter * noise.nextGaussian());
          double half = 0.35 / 2 / own.x() / span * (1 + 0.1 * noise.nextGaussian());
          return own.x() > 0 && Math.max(Math.abs(x - 0.5), Math.abs(y - 0.5)) + half < 0.5
              ? "{'box':[%s,%s,%s,%s],'age':0}".formatted(x - half, y - half, x + half, y + half)
              : "";
        });
  }

  void setOff() {
    setOffAt = station.motion.timeBootMs() / 1e3;
  }

  /** Since it set off. */
  double seconds() {
    return Math.max(0, station.motion.timeBootMs() / 1e3 - setOffAt);
  }

  Vec3 position() {
    return path.apply(seconds());
  }

  /** Where the SITL vehicle truly is. */
  Vec3 monitor() {
    Geodetic at = station.truePlace;
    return new Vec3(
        (at.longitudeDeg() - pad.longitudeDeg()) * metresADegreeEast(),
        (at.latitudeDeg() - pad.latitudeDeg()) * METRES_A_DEGREE,
        at.height() - pad.height());
  }

  Geodetic place(Vec3 local) {
    return new Geodetic(
        pad.latitudeDeg() + local.y() / METRES_A_DEGREE,
        pad.longitudeDeg() + local.x() / metresADegreeEast(),
        pad.height() + local.z());
  }

  private double metresADegreeEast() {
    return METRES_A_DEGREE * Math.cos(Math.toRadians(pad.latitudeDeg()));
  }

  private String source(int periodMs, Supplier<String> line) throws IOException {
    InetAddress loopback = InetAddress.getLoopbackAddress();
    int port;
    try (DatagramSocket free = new DatagramSocket(0, loopback)) {
      port = free.getLocalPort();
    }
    clock.scheduleAtFixedRate(
        () -> {
          byte[] json = line.get().replace('\'', '"').getBytes(StandardCharsets.UTF_8);
          try {
            if (json.length > 0) {
              socket.send(new DatagramPacket(json, json.length, loopback, port));
            }
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        },
        0,
        periodMs,
        TimeUnit.MILLISECONDS);
    return "udp://127.0.0.1:" + port;
  }

  @Override
  public void close() {
    clock.shutdownNow();
    socket.close();
  }
}
