package dev.standoff.run;

import dev.standoff.control.FlightState;
import dev.standoff.control.Input;
import dev.standoff.control.Output;
import dev.standoff.control.TargetSource;
import dev.standoff.control.TargetSource.Sighting;
import dev.standoff.control.Telemetry;
import dev.standoff.geo.Covariance;
import dev.standoff.geo.Vec3;
import dev.standoff.predict.Observation;
import dev.standoff.report.Frame;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Gives a live flight's rows the target as later sightings show it to have been. The controller's
 * own estimate would flatter: it is a forecast, and the monitor is steered to be in range of it.
 *
 * <p>Rows are held back until those sightings are in. The result depends only on what a record
 * holds, so a replay repeats it. For one thread at a time.
 */
final class Hindsight {
  /** A sighting may be 3 s old on arrival, and those of the next 3 s bear on a slot. */
  private static final double LAG_S = 6;

  /** A slot longer than this after any sighting has no target. */
  private static final double UNSEEN_S = 3;

  /** Earlier sightings add nothing. */
  private static final double MEMORY_S = 5;

  /** Densities of acceleration in m²/s³: about 2 m/s² over the ground and 1 in height, for 1 s. */
  private static final double HORIZONTAL_DENSITY = 4;

  private static final double VERTICAL_DENSITY = 1;

  /** No position is believed to better than 10 cm, whatever its source claims. */
  private static final double LEAST_VARIANCE = 0.1 * 0.1;

  /** Telemetry this recent places a slot in the autopilot's frame. */
  private static final double FRESH_S = 0.2;

  private record Row(Output.Slot slot, Frame frame) {}

  private final Covariance assumed;
  private final BiConsumer<Output.Slot, Frame> out;
  private final Deque<Row> held = new ArrayDeque<>();
  private final List<Sighting> unplaced = new ArrayList<>();

  /** By time: the sightings in the mission's frame, and its origin in the autopilot's. */
  private final NavigableMap<Double, Observation> sightings = new TreeMap<>();

  private final NavigableMap<Double, Vec3> origins = new TreeMap<>();
  private @Nullable Telemetry vehicle;

  /** {@code noise} is the standard deviation in metres of a sighting that states none. */
  Hindsight(double noise, BiConsumer<Output.Slot, Frame> out) {
    assumed = Covariance.ofDeviations(noise, noise);
    this.out = out;
  }

  /** Whether {@link #take} has a use for this input. */
  static boolean needs(Input input) {
    return input instanceof Input.Vehicle
        || (input instanceof Input.Target seen && seen.sighting().aircraft() == Sighting.TARGET);
  }

  void take(Input input) {
    if (input instanceof Input.Vehicle state) {
      vehicle = state.telemetry();
    } else if (input instanceof Input.Target seen && needs(input)) {
      unplaced.add(seen.sighting());
    }
  }

  void take(Output.Reanchored reset) {
    if (!origins.isEmpty()) {
      origins.put(reset.time(), origins.lastEntry().getValue().plus(reset.jump()));
    }
  }

  /** Takes the next slot with the row that the controller's view makes of it. */
  void add(Output.Slot slot, Frame frame) {
    if (!held.isEmpty() && !(slot.time() > held.getLast().slot.time())) {
      flush();
      sightings.clear();
      origins.clear();
    }
    locateOrigin(slot);
    unplaced.forEach(sighting -> place(sighting, slot.time()));
    unplaced.clear();
    held.addLast(new Row(slot, frame));
    while (slot.time() - held.getFirst().slot.time() >= LAG_S) {
      release(held.removeFirst());
    }
    sightings.headMap(slot.time() - LAG_S - MEMORY_S).clear();
    while (origins.size() > 1 && origins.firstKey() < slot.time() - LAG_S) {
      origins.pollFirstEntry();
    }
  }

  /** Gives up the rows that are still held, as no more sightings will come. */
  void flush() {
    while (!held.isEmpty()) {
      release(held.removeFirst());
    }
  }

  /** The vehicle is known in both frames, and their origins differ as its two positions do. */
  private void locateOrigin(Output.Slot slot) {
    Telemetry own = vehicle;
    if (own != null && own.positionValid() && Math.abs(slot.time() - own.time()) <= FRESH_S) {
      Vec3 carried =
          own.position().plusScaled(own.velocity(), Math.max(0, slot.time() - own.time()));
      origins.put(slot.time(), carried.minus(slot.position()));
    }
  }

  private void place(Sighting sighting, double now) {
    Observation seen = sighting.observation();
    Vec3 position = seen.position();
    if (sighting.frame() == TargetSource.Frame.AUTOPILOT) {
      if (origins.isEmpty()) {
        return;
      }
      Map.Entry<Double, Vec3> then = origins.floorEntry(seen.time());
      position = position.minus((then == null ? origins.firstEntry() : then).getValue());
    }
    if (seen.time() <= now + FRESH_S && position.isFinite()) {
      sightings.put(
          seen.time(), new Observation(seen.time(), position, seen.velocity(), seen.accuracy()));
    }
  }

  private void release(Row row) {
    double time = row.slot.time();
    Frame frame = row.frame;
    boolean commanding =
        frame.state() != FlightState.WAITING && frame.state() != FlightState.RELEASED;
    Map.Entry<Double, Observation> last = sightings.floorEntry(time);
    if (last == null
        || time - last.getKey() > UNSEEN_S
        || (frame.target() == null && !commanding)) {
      out.accept(row.slot, frame.withTarget(null, null));
      return;
    }
    Collection<Observation> near = sightings.tailMap(time - MEMORY_S).values();
    Smoother.State x = smooth(near, Vec3::x, Covariance::xx, HORIZONTAL_DENSITY).at(time);
    Smoother.State y = smooth(near, Vec3::y, Covariance::yy, HORIZONTAL_DENSITY).at(time);
    Smoother.State z = smooth(near, Vec3::z, Covariance::zz, VERTICAL_DENSITY).at(time);
    // A receiver's error lasts for minutes, so no number of its sightings makes the doubt less.
    Covariance stated = accuracyOf(last.getValue());
    Covariance doubt =
        new Covariance(
            Math.max(x.pp(), stated.xx()),
            stated.xy(),
            Math.max(y.pp(), stated.yy()),
            Math.max(z.pp(), stated.zz()));
    out.accept(row.slot, frame.withTarget(new Vec3(x.p(), y.p(), z.p()), doubt));
  }

  private Smoother smooth(
      Collection<Observation> near,
      ToDoubleFunction<Vec3> axis,
      ToDoubleFunction<Covariance> variance,
      double density) {
    List<Smoother.Measured> data = new ArrayList<>(near.size());
    for (Observation seen : near) {
      Vec3 velocity = seen.velocity();
      data.add(
          new Smoother.Measured(
              seen.time(),
              axis.applyAsDouble(seen.position()),
              Math.max(LEAST_VARIANCE, variance.applyAsDouble(accuracyOf(seen))),
              velocity == null ? Double.NaN : axis.applyAsDouble(velocity)));
    }
    return new Smoother(data, density);
  }

  private Covariance accuracyOf(Observation seen) {
    return Objects.requireNonNullElse(seen.accuracy(), assumed);
  }
}
