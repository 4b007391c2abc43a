package dev.standoff.report;

import dev.standoff.control.FlightState;
import dev.standoff.site.Site;
import dev.standoff.site.Zone;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** What the report shows along its time axis, in bounded memory. */
final class Timeline {
  /** An hour at five slots a second fits whole. */
  private static final int MOST_SAMPLES = 20_000;

  private static final int MOST_OUTLOOKS = 2_400;
  private static final int MOST_EVENTS = 1_000;

  private static final List<FlightState> STATES = List.of(FlightState.values());

  private final Thinned<Sample> samples = new Thinned<>(MOST_SAMPLES, Sample::merge);
  private final Thinned<PlanSnapshot> outlooks =
      new Thinned<>(MOST_OUTLOOKS, (first, later) -> first.isEmpty() ? later : first);
  private final List<Event> events = new ArrayList<>();
  private long eventsLeftOut;
  private @Nullable FlightState state;
  private Site site = Site.OPEN;

  /** A change of state, or a note. */
  record Event(double t, @Nullable String state, @Nullable String text) {}

  void add(Reading reading) {
    Frame frame = reading.frame();
    samples.add(Sample.of(reading));
    outlooks.add(new PlanSnapshot(frame));
    if (frame.state() != state) {
      state = frame.state();
      keep(frame.time(), state.toString(), null);
    }
  }

  /** The maps show the last zones. */
  void draw(Site latest) {
    site = latest;
  }

  void note(double time, String text) {
    keep(time, null, text);
  }

  private void keep(double time, @Nullable String newState, @Nullable String text) {
    if (events.size() < MOST_EVENTS) {
      events.add(new Event(Decimals.nearest(time, 3), newState, text));
    } else {
      eventsLeftOut++;
    }
  }

  Map<String, Object> json() {
    return Map.of(
        "samples",
        columns(),
        "states",
        STATES.stream().map(FlightState::toString).toList(),
        "slotsPerSample",
        samples.stride(),
        "outlooks",
        outlooks.entries().stream().filter(o -> !o.isEmpty()).map(PlanSnapshot::json).toList(),
        "slotsPerOutlook",
        outlooks.stride(),
        "events",
        events,
        "zones",
        site.zones().stream().map(Timeline::outline).toList(),
        "eventsLeftOut",
        eventsLeftOut);
  }

  private static Map<String, Object> outline(Zone zone) {
    return Map.of(
        "inclusion", zone.inclusion(),
        "radius", zone.radius(),
        "x", zone.corners().stream().map(corner -> Decimals.nearest(corner.x(), 2)).toList(),
        "y", zone.corners().stream().map(corner -> Decimals.nearest(corner.y(), 2)).toList());
  }

  private Map<String, double[]> columns() {
    Map<String, double[]> columns = new HashMap<>();
    columns.put("t", column(Sample::time, 3));
    columns.put("x", column(s -> s.position().x(), 2));
    columns.put("y", column(s -> s.position().y(), 2));
    columns.put("z", column(s -> s.position().z(), 2));
    columns.put("speed", column(Sample::speed, 1));
    columns.put("targetX", column(s -> s.target().x(), 2));
    columns.put("targetY", column(s -> s.target().y(), 2));
    columns.put("targetZ", column(s -> s.target().z(), 2));
    columns.put("targetHeading", column(Sample::targetHeading, 3));
    columns.put("pictureX", column(s -> s.spot().x(), 3));
    columns.put("pictureY", column(s -> s.spot().y(), 3));
    columns.put("regionX", column(s -> s.region().target().x(), 2));
    columns.put("regionY", column(s -> s.region().target().y(), 2));
    columns.put("regionHeading", column(s -> s.region().heading(), 2));
    columns.put("regionHalfAngle", column(s -> s.region().halfAngle(), 2));
    columns.put("regionRange", column(s -> s.region().range(), 1));
    columns.put("state", column(s -> STATES.indexOf(s.state()), 0));
    columns.put("nearest", column(Sample::nearest, 4));
    columns.put("farthest", column(Sample::farthest, 4));
    columns.put("power", column(Sample::power, 1));
    columns.put("battery", column(Sample::battery, 0));
    columns.put("solveMs", column(Sample::solveMs, 3));
    columns.put("deadlineMissed", column(s -> s.deadlineMissed() ? 1 : 0, 0));
    return columns;
  }

  private double[] column(ToDoubleFunction<Sample> value, int places) {
    return samples.entries().stream()
        .mapToDouble(value)
        .map(exact -> Decimals.nearest(exact, places))
        .toArray();
  }
}
