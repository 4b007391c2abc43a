package dev.standoff.px4;

import io.dronefleet.mavlink.MavlinkConnection;
import io.dronefleet.mavlink.MavlinkMessage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.time.Duration;
import java.util.function.Consumer;

/** One end of a UDP link to PX4 on loopback, which owes nothing to MAVSDK or to the link. */
final class MavlinkPeer implements AutoCloseable {
  /** One round of what a peer sends. */
  interface Round {
    void send() throws IOException;
  }

  private final DatagramSocket socket;
  private final int px4Port;
  private final int system;
  private final int component;

  MavlinkPeer(int ownPort, int px4Port, int system, int component) throws IOException {
    socket = new DatagramSocket(ownPort, InetAddress.getLoopbackAddress());
    this.px4Port = px4Port;
    this.system = system;
    this.component = component;
  }

  void send(Object message) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    MavlinkConnection.create(InputStream.nullInputStream(), bytes)
        .send2(system, component, message);
    socket.send(
        new DatagramPacket(
            bytes.toByteArray(), bytes.size(), InetAddress.getLoopbackAddress(), px4Port));
  }

  /** Repeats a round on a thread of its own, until this is closed. */
  void every(Duration period, Round round) {
    Threads.start(
        "mavlink-peer",
        () -> {
          try {
            do {
              round.send();
            } while (Threads.pause(period));
          } catch (IOException e) {
            if (!socket.isClosed()) {
              throw new UncheckedIOException(e);
            }
          }
        });
  }

  void listen(Consumer<MavlinkMessage<?>> reader) {
    DatagramPacket packet = new DatagramPacket(new byte[2048], 2048);
    every(
        Duration.ZERO,
        () -> {
          socket.receive(packet);
          var datagram = new ByteArrayInputStream(packet.getData(), 0, packet.getLength());
          try {
            reader.accept(
                MavlinkConnection.create(datagram, OutputStream.nullOutputStream()).next());
          } catch (EOFException unknownMessage) {
            return;
          }
        });
  }

  @Override
  public void close() {
    socket.close();
  }
}
