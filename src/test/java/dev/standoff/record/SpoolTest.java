package dev.standoff.record;

import static org.assertj.core.api.Assertions.assertThat;

import dev.standoff.logs.ulog.UlogMessage;
import dev.standoff.logs.ulog.UlogMessage.Data;
import dev.standoff.logs.ulog.UlogReader;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.WritableByteChannel;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Semaphore;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class SpoolTest {
  private static final Topic<Integer> COUNT = Topic.<Integer>named("count").integer("n", n -> n);
  private static final int FLOOD = 3 * Spool.CAPACITY;

  private final Disk disk = new Disk();
  private final BlockingQueue<String> warnings = new LinkedBlockingQueue<>();
  private int next;

  @Test
  void writesWithoutWaitingForTheEndOfTheFlight() throws Exception {
    Spool spool = start(false);
    add(spool, 3);
    awaitOnDisk(2);

    assertThat(counts()).containsExactly(0, 1, 2);
    spool.finish("done");
    assertThat(warnings).isEmpty();
  }

  @Test
  void aDiskThatHangsNeverHoldsUpAFlightAndTheRecordSaysWhatItLost() throws Exception {
    disk.turn.acquire();
    Spool spool = start(false);
    add(spool, FLOOD);
    assertThat(warnings.take()).contains("too slow");
    disk.turn.release();
    awaitOnDisk(Spool.CAPACITY - 1);
    add(spool, 1);
    spool.finish("done");

    assertThat(counts()).hasSize(Spool.CAPACITY + 1).endsWith(Spool.CAPACITY - 1, FLOOD);
    assertThat(losses())
        .containsExactly(new Loss(Spool.CAPACITY - 1, FLOOD, FLOOD - Spool.CAPACITY));
    assertThat(warnings.remove()).contains("lacks " + (FLOOD - Spool.CAPACITY));
  }

  @Test
  void aSimulationWaitsForTheDiskAndLosesNothing() throws IOException {
    Spool spool = start(true);
    add(spool, FLOOD);
    spool.finish("done");

    assertThat(counts()).isEqualTo(IntStream.range(0, FLOOD).boxed().toList());
    assertThat(warnings).isEmpty();
  }

  @Test
  void aDiskThatFillsInsideAMessageCostsNothingIfRoomIsMadeInTime() throws Exception {
    disk.room = 1001;
    Spool spool = start(false);
    add(spool, 500);
    assertThat(warnings.take()).contains("No space left");
    disk.room = Integer.MAX_VALUE;
    spool.finish("done");

    assertThat(counts()).isEqualTo(IntStream.range(0, 500).boxed().toList());
    assertThat(losses()).isEmpty();
  }

  @Test
  void aDiskThatStaysFullStopsNotEvenASimulation() throws IOException {
    disk.room = 1001;
    Spool spool = start(true);
    add(spool, FLOOD);
    spool.finish("done");

    assertThat(counts()).startsWith(0, 1, 2);
    assertThat(warnings).hasSize(2).last().asString().contains("incomplete", "No space left");
  }

  private Spool start(boolean mayWait) {
    UlogWriter ulog = new UlogWriter();
    ulog.define(COUNT);
    return Spool.start(ulog, disk, mayWait, warnings::add);
  }

  private void add(Spool spool, int entries) {
    for (int i = 0; i < entries; i++) {
      int n = next++;
      spool.add(n, ulog -> ulog.sample(COUNT, n));
    }
  }

  private void awaitOnDisk(int n) throws IOException, InterruptedException {
    while (disk.bytes.size() == 0 || !counts().contains(n)) {
      Thread.sleep(20);
    }
  }

  private List<Integer> counts() throws IOException {
    return samples(COUNT).stream().map(data -> (int) data.integer("n")).toList();
  }

  private List<Loss> losses() throws IOException {
    return samples(Loss.TOPIC).stream().map(Loss::of).toList();
  }

  private List<Data> samples(Topic<?> topic) throws IOException {
    var reader =
        new UlogReader(new ByteArrayInputStream(disk.bytes.toByteArray()), topic.name()::equals);
    List<Data> samples = new ArrayList<>();
    for (UlogMessage message = reader.next(); message != null; message = reader.next()) {
      if (message instanceof Data data) {
        samples.add(data);
      }
    }
    assertThat(reader.damagedBytes()).isZero();
    return samples;
  }

  /** Hangs while a test holds its turn, and fails once it has no room. */
  private static final class Disk implements WritableByteChannel {
    final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    final Semaphore turn = new Semaphore(1);
    volatile int room = Integer.MAX_VALUE;

    @Override
    public int write(ByteBuffer from) throws IOException {
      turn.acquireUninterruptibly();
      turn.release();
      byte[] taken = new byte[Math.min(from.remaining(), room - bytes.size())];
      if (taken.length == 0) {
        throw new IOException("No space left on device");
      }
      from.get(taken);
      bytes.writeBytes(taken);
      return taken.length;
    }

    @Override
    public boolean isOpen() {
      return true;
    }

    @Override
    public void close() {}
  }
}
