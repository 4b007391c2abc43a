package dev.standoff.logs.read;

import dev.standoff.geo.Geodetic;
import dev.standoff.geo.Vec3;
import dev.standoff.logs.Source;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * Sorts a log's fixes by time, within a short window. A fix that is further out of place than that
 * is left out. Where the clock steps back and stays back, a new run begins.
 */
final class TimeOrder implements Source.Sink {
  /**
   * How many fixes are "a few": the furthest that one may be out of place, and the most in a row.
   */
  static final int FEW = 16;

  /** Takes the fixes of each run in order of time. Times may repeat. */
  interface Listener {
    void fix(long run, LoggedFix fix);

    /** Where the other readings go that the log holds during this run. */
    default Source.Sink others(long run) {
      return Source.Sink.NONE;
    }

    default void note(String text) {}
  }

  private static final class Waiting {
    private LoggedFix fix;
    private int overtaken;

    Waiting(LoggedFix fix) {
      this.fix = fix;
    }
  }

  private final Listener listener;
  private final List<Waiting> window = new ArrayList<>();

  /** The fixes in a row that came too late for the window. */
  private final List<LoggedFix> late = new ArrayList<>();

  private double passed = Double.NEGATIVE_INFINITY;
  private long run;
  private long moved;
  private long strays;
  private long impossible;

  private TimeOrder(Listener listener) {
    this.listener = listener;
  }

  static TimeOrder play(Source source, Listener listener) throws IOException {
    TimeOrder order = new TimeOrder(listener);
    source.feed(order);
    order.strays += order.late.size();
    order.flush();
    return order;
  }

  /** How many fixes were put back in order. */
  long moved() {
    return moved;
  }

  /** How many fixes were left out for their time. */
  long strays() {
    return strays;
  }

  /** How many fixes were left out for a value that cannot be. */
  long impossible() {
    return impossible;
  }

  @Override
  public void geodetic(double time, Geodetic place) {
    Vec3 values = new Vec3(place.longitudeDeg(), place.latitudeDeg(), place.height());
    take(new LoggedFix(time, values, true, false), place.isValid());
  }

  @Override
  public void local(double time, Vec3 position) {
    take(new LoggedFix(time, position, false, false), true);
  }

  private void take(LoggedFix fix, boolean valid) {
    if (!valid || !Double.isFinite(fix.time()) || !(fix.place().norm() <= 2 * Source.FARTHEST_M)) {
      impossible++;
    } else if (!isLate(fix)) {
      strays += late.size();
      late.clear();
      insert(fix);
    } else if (fix.time() == 0 && late.isEmpty()) {
      strays++;
    } else {
      late.add(fix);
      if (late.size() > FEW) {
        startRun();
      }
    }
  }

  /** At the start of a run, only a swap with a near neighbour may move the start earlier. */
  private boolean isLate(LoggedFix fix) {
    boolean starting = passed == Double.NEGATIVE_INFINITY && window.size() > 2;
    return fix.time() < (starting ? window.get(0).fix.time() : passed);
  }

  private void startRun() {
    flush();
    run++;
    passed = Double.NEGATIVE_INFINITY;
    late.forEach(this::insert);
    late.clear();
  }

  private void insert(LoggedFix fix) {
    int at = window.size();
    for (; at > 0 && window.get(at - 1).fix.time() > fix.time(); at--) {
      Waiting ahead = window.get(at - 1);
      ahead.fix = ahead.fix.asDisplaced();
      ahead.overtaken++;
    }
    boolean displaced = at < window.size();
    window.add(at, new Waiting(displaced ? fix.asDisplaced() : fix));
    if (displaced) {
      // One fix that leapt ahead is overtaken by many, but is one fault.
      moved += window.get(at + 1).overtaken == 1 ? 1 : 0;
      int before = window.size();
      if (window.removeIf(waiting -> waiting.overtaken > FEW)) {
        strays += before - window.size();
        moved = Math.max(0, moved - 1);
      }
    }
    if (window.size() > FEW) {
      pass(window.remove(0));
    }
  }

  private void flush() {
    window.forEach(this::pass);
    window.clear();
  }

  private void pass(Waiting first) {
    passed = first.fix.time();
    listener.fix(run, first.fix);
  }

  @Override
  public void battery(double time, double volts, double amperes) {
    others().battery(time, volts, amperes);
  }

  @Override
  public void wind(double time, Vec3 velocity) {
    others().wind(time, velocity);
  }

  @Override
  public void airspeed(double time, double speed) {
    others().airspeed(time, speed);
  }

  private Source.Sink others() {
    return late.isEmpty() ? listener.others(run) : Source.Sink.NONE;
  }

  @Override
  public void note(String text) {
    listener.note(text);
  }
}
