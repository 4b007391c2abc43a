package dev.standoff.target;

import com.fazecast.jSerialComm.SerialPort;
import com.fazecast.jSerialComm.SerialPortInvalidPortException;
import dev.standoff.input.CannotProceedException;
import dev.standoff.input.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.function.IntConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A serial port that only listens: 8 data bits, no parity, 1 stop bit, no flow control. */
final class SerialLine implements AutoCloseable {
  private static final Pattern ADDRESS = Pattern.compile("(.+):([1-9]\\d{2,6})");

  private static final Pattern URL = Pattern.compile("(?i)serial\\w*://(.+?)(:\\d+)?");

  /** No frame has a pause this long in it. */
  private static final int PAUSE_MS = 200;

  private final String device;
  private final int baud;
  private volatile SerialPort port;
  private volatile boolean closed;

  private SerialLine(String device, int baud) throws IOException {
    this.device = device;
    this.baud = baud;
    port = connect(device, baud);
  }

  /** Opens {@code DEVICE:BAUD}. */
  static SerialLine open(String address) {
    Matcher parts = ADDRESS.matcher(address);
    if (!parts.matches()) {
      throw new InputException(
          "The target's port \"%s\" must be DEVICE:BAUD, as in serial:///dev/ttyUSB0:115200."
              .formatted(address));
    }
    try {
      return new SerialLine(parts.group(1), Integer.parseInt(parts.group(2)));
    } catch (IOException e) {
      throw new CannotProceedException(
          "Cannot listen for the target on " + parts.group(1) + ": " + e.getMessage() + ".", e);
    }
  }

  /** Whether two {@code serial://} addresses lead to one device, by whatever links. */
  static boolean isSameDevice(String one, String other) {
    Matcher first = URL.matcher(one);
    Matcher second = URL.matcher(other);
    try {
      return first.matches()
          && second.matches()
          && Files.isSameFile(Path.of(first.group(1)), Path.of(second.group(1)));
    } catch (IOException | InvalidPathException e) {
      return false;
    }
  }

  String address() {
    return device + " at " + baud + " baud";
  }

  boolean isClosed() {
    return closed;
  }

  void discardBacklog() {
    port.flushIOBuffers();
  }

  /**
   * The bytes up to the next pause. Ending there keeps a frame that was cut short from holding back
   * the ones behind it.
   *
   * @param arrived is told how many bytes each read has brought
   */
  InputStream burst(IntConsumer arrived) {
    return new InputStream() {
      @Override
      public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
      }

      @Override
      public int read(byte[] into, int offset, int most) throws IOException {
        long began = System.nanoTime();
        int count = port.readBytes(into, most, offset);
        // A port that has hung up gives nothing, and gives it at once.
        boolean hasty = count == 0 && System.nanoTime() - began < PAUSE_MS * 1e6 / 2;
        if (count < 0 || (hasty && port.bytesAvailable() < 0)) {
          throw new IOException("the device has gone");
        }
        arrived.accept(count);
        return count == 0 ? -1 : count;
      }
    };
  }

  /** Opens the device anew, as after it has been unplugged; false if it is not back. */
  synchronized boolean reopen() {
    port.closePort();
    try {
      port = closed ? port : connect(device, baud);
      return true;
    } catch (IOException e) {
      return false;
    }
  }

  @Override
  public synchronized void close() {
    closed = true;
    port.closePort();
  }

  private static SerialPort connect(String device, int baud) throws IOException {
    // Given a path that is not there, the library would try others of the same last name.
    if (device.contains("/") && !Files.exists(Path.of(device))) {
      throw new IOException("there is no such device. See /dev/serial/by-id for those there are");
    }
    SerialPort port;
    try {
      port = SerialPort.getCommPort(device);
    } catch (SerialPortInvalidPortException e) {
      throw new IOException("there is no such port", e);
    } catch (LinkageError e) {
      throw new IOException(
          "the serial library did not load. It needs a temporary folder that allows programs", e);
    }
    port.setComPortParameters(baud, 8, SerialPort.ONE_STOP_BIT, SerialPort.NO_PARITY);
    port.setComPortTimeouts(SerialPort.TIMEOUT_READ_SEMI_BLOCKING, PAUSE_MS, 0);
    if (!port.openPort()) {
      throw new IOException(
          "it did not open (error %s). It must be a serial port that no other program holds, and this user must be in its group, which is usually dialout"
              .formatted(port.getLastErrorCode()));
    }
    return port;
  }
}
