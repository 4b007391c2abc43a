package dev.standoff.record;

import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.WRITE;

import dev.standoff.control.FlightListener;
import dev.standoff.control.Input;
import dev.standoff.control.Output;
import dev.standoff.control.Status;
import dev.standoff.geo.Track;
import dev.standoff.geo.Vec3;
import dev.standoff.input.InputException;
import dev.standoff.record.SlotTopics.Place;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.channels.WritableByteChannel;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Writes a flight record. Listening only queues what it hears; another thread encodes and writes.
 * In a real flight it never waits, and in a simulation it waits rather than lose anything.
 */
public final class FlightRecorder implements FlightListener, AutoCloseable {
  private final Spool spool;
  private final SolveTopics solves;
  private Function<Output.Slot, @Nullable Known> truth = slot -> null;
  private @Nullable Track track;
  private int trackWritten;

  /** The autopilot's clock, as of the last input that told it. */
  private double now;

  FlightRecorder(
      WritableByteChannel file, RecordHeader header, int horizon, Consumer<String> warnings) {
    solves = new SolveTopics(horizon);
    UlogWriter ulog = new UlogWriter();
    header.putIn(ulog);
    Legend.putIn(ulog);
    Stream.of(InputTopics.ALL, OutputTopics.ALL, SlotTopics.ALL, solves.all())
        .flatMap(List::stream)
        .forEach(ulog::define);
    spool = Spool.start(ulog, file, header.simulated() != null, warnings);
  }

  /**
   * Starts a record in a new file. If the disk refuses one, the flight goes unrecorded.
   *
   * @param horizon slots in a plan
   * @param warnings told of trouble with the disk, never on the thread that sends setpoints
   * @throws InputException if the file exists
   */
  public static FlightRecorder create(
      Path file, RecordHeader header, int horizon, Consumer<String> warnings) {
    WritableByteChannel channel;
    try {
      channel = FileChannel.open(file, CREATE_NEW, WRITE);
    } catch (FileAlreadyExistsException e) {
      throw new InputException(
          file + " exists, and Standoff overwrites no run. Name another folder with --out.", e);
    } catch (IOException e) {
      warnings.accept("Cannot create the flight record (" + e + "). Flying without one.");
      channel = Channels.newChannel(OutputStream.nullOutputStream());
    }
    return new FlightRecorder(channel, header, horizon, warnings);
  }

  /** Also records what is known to be true at each slot. Call it before the flight. */
  public FlightRecorder knowing(Function<Output.Slot, @Nullable Known> truthOfSlot) {
    truth = truthOfSlot;
    return this;
  }

  /** Also records the target's true track, which is on the autopilot's clock, sample for sample. */
  public FlightRecorder following(Track target) {
    track = target;
    return this;
  }

  @Override
  public void onInput(double arrival, Input input) {
    if (input instanceof Input.Tick tick) {
      now = tick.time();
      addTrackUpTo(now);
    } else if (input instanceof Input.Vehicle vehicle) {
      now = vehicle.telemetry().time();
    }
    spool.add(now, ulog -> InputTopics.put(ulog, arrival, input));
  }

  @Override
  public void onOutput(Output output) {
    if (output instanceof Output.Slot slot) {
      Known known = truth.apply(slot);
      boolean hasTrack = track != null;
      spool.add(now, ulog -> putSlot(ulog, slot, known, hasTrack));
    } else if (OutputTopics.isAct(output)) {
      spool.add(now, ulog -> OutputTopics.put(ulog, output));
    }
  }

  /** Ends the record with the reason why the flight ended. The flight must be over. */
  public void finish(String endReason) {
    addTrackUpTo(Double.POSITIVE_INFINITY);
    spool.finish(endReason);
  }

  /** Ends the record, unless {@link #finish} has. */
  @Override
  public void close() {
    finish("aborted");
  }

  private void addTrackUpTo(double time) {
    Track target = track;
    while (target != null && trackWritten < target.size() && target.time(trackWritten) <= time) {
      Place place = new Place(target.time(trackWritten), target.position(trackWritten));
      spool.add(place.time(), ulog -> ulog.sample(SlotTopics.TARGET_TRUTH, place));
      trackWritten++;
    }
  }

  /** The slot itself comes last, so that a reader that meets it has all that belongs to it. */
  private void putSlot(UlogWriter ulog, Output.Slot slot, @Nullable Known known, boolean hasTrack) {
    if (known != null) {
      ulog.sample(SlotTopics.KNOWN, known);
      if (!hasTrack && known.target() != null) {
        ulog.sample(SlotTopics.TARGET_TRUTH, new Place(slot.time(), known.target()));
      }
    }
    Vec3 estimate = slot.target();
    if (estimate != null && slot.status() != Status.TARGET_UNSEEN) {
      ulog.sample(SlotTopics.TARGET_ESTIMATE, new Place(slot.time(), estimate));
    }
    if (slot.solve() != null) {
      solves.put(ulog, slot.solve());
    }
    ulog.sample(SlotTopics.SLOT, slot);
  }
}
