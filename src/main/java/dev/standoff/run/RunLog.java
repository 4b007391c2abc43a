package dev.standoff.run;

import dev.standoff.control.Daemons;
import dev.standoff.control.FlightListener;
import dev.standoff.control.Output;
import dev.standoff.input.CannotProceedException;
import dev.standoff.report.Frame;
import dev.standoff.report.RunWriter;
import dev.standoff.report.Summary;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Writes a flight's slots and state changes into a run's files, for any command that flies. */
final class RunLog implements FlightListener, AutoCloseable {
  private static final int BACKLOG = 4096;
  private static final long DRAIN_S = 10;

  private final RunWriter run;
  private final Function<Output.Slot, Frame> frames;
  private final @Nullable ThreadPoolExecutor writer;
  private final AtomicLong dropped = new AtomicLong();
  private final AtomicLong guarded = new AtomicLong();
  private double timeOfFirstSlot = Double.NaN;

  private RunLog(
      RunWriter run, Function<Output.Slot, Frame> frames, @Nullable ThreadPoolExecutor writer) {
    this.run = run;
    this.frames = frames;
    this.writer = writer;
    if (writer != null) {
      writer.setRejectedExecutionHandler((work, pool) -> dropped.incrementAndGet());
    }
  }

  /** Writes on the flight's own thread, and loses nothing: for virtual time. */
  static RunLog direct(RunWriter run, Function<Output.Slot, Frame> frames) {
    return new RunLog(run, frames, null);
  }

  /** Writes on a thread of its own, and drops rows rather than wait for the disk: for flight. */
  static RunLog inBackground(RunWriter run, Function<Output.Slot, Frame> frames) {
    return new RunLog(
        run,
        frames,
        new ThreadPoolExecutor(
            1,
            1,
            0,
            TimeUnit.SECONDS,
            new ArrayBlockingQueue<>(BACKLOG),
            Daemons.named("standoff-run-log")));
  }

  @Override
  public void onOutput(Output output) {
    if (output instanceof Output.Slot slot) {
      timeOfFirstSlot = slot.time() - slot.elapsed();
      guarded.addAndGet(slot.guarded() ? 1 : 0);
      Frame frame = frames.apply(slot);
      write(() -> run.add(frame));
    } else if (output instanceof Output.Transition change) {
      note(elapsed(change.time()), change.status().text());
    } else if (output instanceof Output.Reanchored reset) {
      note(
          elapsed(reset.time()),
          String.format(Locale.ROOT, "estimator reset by %.1f m", reset.jump().norm()));
    }
  }

  /** Puts a line among the report's state changes, at this many seconds from the first slot. */
  void note(double elapsed, String text) {
    write(() -> run.note(elapsed, text));
  }

  /** Writes the summary, with these extra keys, and the report. The flight must be over. */
  Summary finish(String endReason, Map<String, ?> extras) {
    if (!drain()) {
      throw new CannotProceedException(
          "The disk has not taken the run's last rows in %d s, so there is no summary. Check the disk."
              .formatted(DRAIN_S));
    }
    Map<String, Object> all = new LinkedHashMap<>(extras);
    all.put("guarded_slots", guarded.get());
    if (dropped.get() > 0) {
      all.put("rows_dropped", dropped.get());
    }
    return run.finish(endReason, all);
  }

  @Override
  public void close() {
    if (drain()) {
      run.close();
    }
  }

  private double elapsed(double time) {
    return Double.isNaN(timeOfFirstSlot) ? 0 : time - timeOfFirstSlot;
  }

  private void write(Runnable work) {
    if (writer == null) {
      work.run();
    } else {
      writer.execute(work);
    }
  }

  private boolean drain() {
    if (writer == null) {
      return true;
    }
    writer.shutdown();
    try {
      return writer.awaitTermination(DRAIN_S, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return false;
    }
  }
}
