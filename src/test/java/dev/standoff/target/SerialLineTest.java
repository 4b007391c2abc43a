package dev.standoff.target;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.abort;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.standoff.control.TargetSource.Sighting;
import dev.standoff.geo.Vec3;
import dev.standoff.input.CannotProceedException;
import dev.standoff.input.InputException;
import dev.standoff.model.Camera;
import io.reactivex.rxjava3.core.Flowable;
import io.reactivex.rxjava3.subscribers.TestSubscriber;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SerialLineTest {
  @TempDir private Path folder;

  /** A pseudo-terminal, in the line mode that one starts in, with a link that names it. */
  private record Receiver(Process process) implements AutoCloseable {
    private static final String SCRIPT =
        """
        import os, sys
        near, far = os.openpty()
        os.symlink(os.ttyname(far), sys.argv[1])
        print('ready', flush=True)
        while data := os.read(0, 4096): os.write(near, data)
        os.remove(sys.argv[1])
        """;

    static Receiver pluggedInAt(Path link) throws IOException {
      Process process;
      try {
        process = new ProcessBuilder("python3", "-c", SCRIPT, link.toString()).start();
      } catch (IOException e) {
        return abort("needs python3, to make a pseudo-terminal");
      }
      assumeTrue("ready".equals(process.inputReader(UTF_8).readLine()), "needs a pseudo-terminal");
      return new Receiver(process);
    }

    void send(byte[] bytes) throws IOException {
      process.getOutputStream().write(bytes);
      process.getOutputStream().flush();
    }

    @Override
    public void close() throws IOException {
      process.getOutputStream().close();
      process.onExit().join();
    }
  }

  @Test
  void readsFramesInPiecesAndBehindDamageAndAgainAfterTheReceiverWasUnplugged() throws Exception {
    Path device = folder.resolve("by-id:receiver");
    Receiver receiver = Receiver.pluggedInAt(device);
    try (TargetFeed feed = open(device + ":115200")) {
      TestSubscriber<Sighting> seen =
          feed.placedBy(new ScriptedOwnship(), Flowable.never()).sightings().test();
      try (receiver) {
        // The address holds the bytes that a terminal would obey or translate.
        for (byte one : pack(30)) {
          receiver.send(new byte[] {one});
        }
        receiver.send(Arrays.copyOf(Wire.pack().i8(248, 1).v2(1), 12));
        receiver.send(pack(40));
        Rig.assertNear(seen.awaitCount(2).values().get(1).observation().position(), 40, 0, 2);
        assertThat(feed.counts().describe())
            .isEqualTo("id 030D0A11137F: 2 reports, dropped 1 malformed");
      }
      try (Receiver again = Receiver.pluggedInAt(device)) {
        for (int i = 0; i < 1000 && seen.values().size() == 2; i++) {
          again.send(pack(50));
          Thread.sleep(20);
        }
        Rig.assertNear(seen.values().get(2).observation().position(), 50, 0, 2);
        seen.assertNotComplete();
      }
    }
  }

  @Test
  void saysWhatIsWrongWithAPort() throws IOException {
    assertThatThrownBy(() -> open(folder.resolve("port").toString()))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("DEVICE:BAUD");
    assertThatThrownBy(() -> open(folder.resolve("port") + ":57600"))
        .isInstanceOf(CannotProceedException.class)
        .hasMessageContaining("no such device");
    Path file = Files.createFile(folder.resolve("file"));
    assertThatThrownBy(() -> open(file + ":57600"))
        .isInstanceOf(CannotProceedException.class)
        .hasMessageContaining("must be a serial port");
  }

  @Test
  void refusesTheAutopilotsOwnPort() throws IOException {
    Path port = Files.createFile(folder.resolve("port"));
    TargetFeed.requireApart("serial://" + port + "2:57600", "serial://" + port + ":921600");
    assertThatThrownBy(
            () ->
                TargetFeed.requireApart(
                    "serial://" + folder + "/./port:57600", "serial_flowcontrol://" + port))
        .hasMessageContaining("--target vehicle");
  }

  private static byte[] pack(double east) {
    Wire location = Wire.broadcastLocation().place(5, new Vec3(east, 0, 0));
    return Wire.pack(location).i8(2, 0x03, 0x0D, 0x0A, 0x11, 0x13, 0x7F).v2(1);
  }

  private static TargetFeed open(String address) {
    return TargetFeed.open(
        List.of("serial://" + address), new TargetSettings("", 0, 0), Camera.STOCK, file -> null);
  }
}
