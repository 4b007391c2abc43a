package dev.standoff.target;

import dev.standoff.input.CannotProceedException;
import dev.standoff.input.InputException;
import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.SocketException;
import java.net.SocketTimeoutException;
import java.net.UnknownHostException;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A UDP port that only listens. */
final class UdpPort implements AutoCloseable {
  private static final Pattern ADDRESS = Pattern.compile("(?:(.*):)?(\\d{1,5})/?");
  private static final int LARGEST = 0xFFFF;
  private static final int LONGEST_BACKLOG = 2000;

  private final DatagramSocket socket;
  private final String address;

  private UdpPort(DatagramSocket socket) {
    this.socket = socket;
    String host = socket.getLocalAddress().getHostAddress();
    address = (host.contains(":") ? "[" + host + "]" : host) + ":" + socket.getLocalPort();
  }

  /** Binds {@code HOST:PORT}. Without a host, only this computer can send to it. */
  static UdpPort bind(String address) {
    Matcher parts = ADDRESS.matcher(address);
    if (!parts.matches() || Integer.parseInt(parts.group(2)) > LARGEST) {
      throw new InputException(
          "The target's address \"" + address + "\" must be HOST:PORT, such as 127.0.0.1:5600.");
    }
    String host = parts.group(1) == null || parts.group(1).isEmpty() ? "127.0.0.1" : parts.group(1);
    try {
      int port = Integer.parseInt(parts.group(2));
      return new UdpPort(
          new DatagramSocket(new InetSocketAddress(InetAddress.getAllByName(host)[0], port)));
    } catch (UnknownHostException e) {
      throw new InputException(
          "The target's host \"" + host + "\" is unknown. Give an address of this computer.", e);
    } catch (SocketException e) {
      throw new CannotProceedException(
          "Cannot listen for the target on "
              + address
              + " ("
              + e.getMessage()
              + "). Choose a free port, and an address of this computer, not of the sender.",
          e);
    }
  }

  String address() {
    return address;
  }

  /** Empties the socket's buffer, though a flood cannot keep it at that for long. */
  void discardBacklog() throws IOException {
    socket.setSoTimeout(1);
    try {
      for (int i = 0; i < LONGEST_BACKLOG; i++) {
        socket.receive(new DatagramPacket(new byte[1], 1));
      }
    } catch (SocketTimeoutException empty) {
      return;
    } finally {
      socket.setSoTimeout(0);
    }
  }

  /** Hands over each datagram, until the port is closed. */
  void listen(Consumer<byte[]> out) throws IOException {
    byte[] buffer = new byte[LARGEST];
    while (!socket.isClosed()) {
      DatagramPacket packet = new DatagramPacket(buffer, buffer.length);
      socket.receive(packet);
      out.accept(Arrays.copyOf(buffer, packet.getLength()));
    }
  }

  @Override
  public void close() {
    socket.close();
  }
}
