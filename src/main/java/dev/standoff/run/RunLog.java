package dev.standoff.run;

import dev.standoff.control.Daemons;
import dev.standoff.control.FlightListener;
import dev.standoff.control.Input;
import dev.standoff.control.Output;
import dev.standoff.input.CannotProceedException;
import dev.standoff.predict.PredictorSettings;
import dev.standoff.report.Frame;
import dev.standoff.report.RunWriter;
import dev.standoff.report.Summary;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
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
  private @Nullable Hindsight hindsight;
  private BooleanSupplier estimated = () -> false;

  /** What hindsight needs of the inputs since the last slot. */
  private final List<Input> inputs = new ArrayList<>();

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

  /**
   * Scores in {@link Hindsight} the slots for which the true target is not known.
   *
   * @param estimated says at each slot whether it is such a one
   */
  RunLog inHindsight(PredictorSettings predictor, BooleanSupplier estimated) {
    hindsight = new Hindsight(predictor.positionNoise(), (slot, frame) -> run.add(frame));
    this.estimated = estimated;
    return this;
  }

  @Override
  public void onInput(double arrival, Input input) {
    if (hindsight != null && Hindsight.needs(input)) {
      inputs.add(input);
    }
  }

  @Override
  public void onOutput(Output output) {
    if (output instanceof Output.Slot slot) {
      timeOfFirstSlot = slot.time() - slot.elapsed();
      guarded.addAndGet(slot.guarded() ? 1 : 0);
      add(slot, frames.apply(slot));
    } else if (output instanceof Output.Transition change) {
      note(elapsed(change.time()), change.status().text());
    } else if (output instanceof Output.Fenced fenced) {
      write(() -> run.draw(fenced.site()));
    } else if (output instanceof Output.Reanchored reset) {
      withHindsight(later -> later.take(reset));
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

  private void add(Output.Slot slot, Frame frame) {
    List<Input> since = List.copyOf(inputs);
    inputs.clear();
    if (estimated.getAsBoolean()) {
      withHindsight(
          later -> {
            // A live source may turn out to be a detector.
            run.expectCamera();
            since.forEach(later::take);
            later.add(slot, frame);
          });
    } else {
      write(() -> run.add(frame));
    }
  }

  private void withHindsight(Consumer<Hindsight> work) {
    Hindsight later = hindsight;
    if (later != null) {
      write(() -> work.accept(later));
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

  /** Writes every row that is waiting; false if the disk does not take them in time. */
  private boolean drain() {
    boolean idle = awaitWriter();
    if (idle && hindsight != null) {
      hindsight.flush();
    }
    return idle;
  }

  private boolean awaitWriter() {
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
