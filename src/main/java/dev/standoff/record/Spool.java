package dev.standoff.record;

import dev.standoff.control.Daemons;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.WritableByteChannel;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;

/**
 * The bounded buffer between the control thread and the disk, and the thread that empties it.
 *
 * <p>A full disk is treated as a very slow one: the write is tried again until it succeeds. Entries
 * that find the buffer full meanwhile are dropped. They are numbered, so the writing thread sees
 * the gap and records it where it happened.
 */
final class Spool {
  /** Over half a minute of flight. */
  static final int CAPACITY = 8192;

  /** The last message of a whole record: a cut between two messages leaves no other trace. */
  static final String END_KEY = "standoff_end";

  private static final Duration BETWEEN_WRITES = Duration.ofMillis(250);
  private static final Duration BETWEEN_SYNCS = Duration.ofMillis(700);
  private static final Duration BETWEEN_OFFERS = Duration.ofMillis(1);
  private static final Duration PATIENCE_AT_CLOSE = Duration.ofSeconds(5);

  private record Entry(long number, double time, Consumer<UlogWriter> content) {}

  private final BlockingQueue<Entry> queue = new ArrayBlockingQueue<>(CAPACITY);
  private final UlogWriter ulog;
  private final WritableByteChannel file;
  private final boolean mayWait;
  private final Consumer<String> warnings;
  private final Thread thread = Daemons.named("flight-record").newThread(this::run);
  private final AtomicBoolean warnedOfDrops = new AtomicBoolean();

  private volatile boolean failing;
  private volatile boolean closing;
  private volatile String endReason = "";
  private volatile Entry latest = new Entry(0, Double.NaN, writer -> {});

  // The writing thread's own.
  private Entry written = latest;
  private long lost;
  private long syncedAt = System.nanoTime();

  private Spool(
      UlogWriter ulog, WritableByteChannel file, boolean mayWait, Consumer<String> warnings) {
    this.ulog = ulog;
    this.file = file;
    this.mayWait = mayWait;
    this.warnings = warnings;
  }

  /**
   * Starts writing, and takes over {@code ulog}, which has no sample yet, and {@code file}.
   *
   * @param mayWait whether {@link #add} waits for a disk that is slow but working
   */
  static Spool start(
      UlogWriter ulog, WritableByteChannel file, boolean mayWait, Consumer<String> warnings) {
    ulog.define(Loss.TOPIC);
    Spool spool = new Spool(ulog, file, mayWait, warnings);
    spool.thread.start();
    return spool;
  }

  /** Queues something that happened at this time. It must hold only immutable values. */
  synchronized void add(double time, Consumer<UlogWriter> content) {
    if (closing) {
      return;
    }
    Entry entry = new Entry(latest.number + 1, time, content);
    while (!queue.offer(entry)) {
      if (!mayWait || failing) {
        warnOfDrops();
        break;
      }
      LockSupport.unpark(thread);
      LockSupport.parkNanos(BETWEEN_OFFERS.toNanos());
    }
    latest = entry;
  }

  /**
   * The writing thread may be stuck in the disk, and the caller must not be stuck in a terminal.
   */
  private void warnOfDrops() {
    if (!warnedOfDrops.getAndSet(true) && !failing) {
      String warning = "The disk is too slow, and the flight record is losing data.";
      ForkJoinPool.commonPool().execute(() -> warnings.accept(warning));
    }
  }

  /** Ends the record, once. In flight it gives a disk that hangs five seconds. */
  void finish(String reason) {
    synchronized (this) {
      if (closing) {
        return;
      }
      endReason = reason;
      closing = true;
    }
    LockSupport.unpark(thread);
    boolean interrupted = Thread.interrupted();
    try {
      thread.join(mayWait ? 0 : PATIENCE_AT_CLOSE.toMillis());
    } catch (InterruptedException e) {
      interrupted = true;
    }
    if (thread.isAlive()) {
      warnings.accept("The disk does not answer, so the end of the flight record may be missing.");
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  private void run() {
    try (file) {
      while (!closing) {
        writeOnce();
        LockSupport.parkNanos(BETWEEN_WRITES.toNanos());
      }
      writeEnd();
    } catch (IOException | RuntimeException e) {
      failing = true;
      warnings.accept("The flight record is incomplete (" + cause(e) + ").");
    }
  }

  private void writeOnce() {
    try {
      ulog.drainTo(file);
      encodeQueue();
      ulog.drainTo(file);
      if (System.nanoTime() - syncedAt >= BETWEEN_SYNCS.toNanos()) {
        syncedAt = System.nanoTime();
        forceToDisk();
      }
      failing = false;
    } catch (IOException e) {
      if (!failing) {
        failing = true;
        warnings.accept(
            "Cannot write the flight record (%s). The flight goes on, and so will the record once the disk takes it."
                .formatted(cause(e)));
      }
    }
  }

  private void writeEnd() throws IOException {
    encodeQueue();
    noteLoss(latest.number - written.number, latest.time);
    ulog.info(END_KEY, endReason);
    ulog.drainTo(file);
    forceToDisk();
    if (lost > 0) {
      warnings.accept(
          "The flight record lacks %s of its %s entries, which the disk could not take in time."
              .formatted(lost, latest.number));
    }
  }

  private void encodeQueue() {
    List<Entry> batch = new ArrayList<>();
    queue.drainTo(batch);
    for (Entry entry : batch) {
      noteLoss(entry.number - written.number - 1, entry.time);
      if (Math.floor(entry.time) > Math.floor(written.time)) {
        ulog.sync();
      }
      ulog.advanceTo(entry.time);
      entry.content.accept(ulog);
      written = entry;
    }
  }

  private void noteLoss(long entries, double until) {
    if (entries > 0) {
      lost += entries;
      ulog.dropout(until - written.time);
      ulog.sample(Loss.TOPIC, new Loss(written.time, until, (int) entries));
    }
  }

  /** A companion computer's flight often ends with its power. */
  private void forceToDisk() throws IOException {
    if (file instanceof FileChannel channel) {
      channel.force(false);
    }
  }

  private static String cause(Exception e) {
    return e instanceof IOException && e.getMessage() != null ? e.getMessage() : e.toString();
  }
}
