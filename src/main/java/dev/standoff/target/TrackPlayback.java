package dev.standoff.target;

import dev.standoff.geo.Track;
import dev.standoff.geo.Vec3;
import dev.standoff.predict.Observation;
import java.util.Optional;
import java.util.function.Consumer;

/** A track as a sensor would see it flown: at a steady rate, and not at all in its gaps. */
final class TrackPlayback {
  private static final double PERIOD_S = 0.1;

  /** After a stall, older observations than this are not made up for. */
  private static final double BACKLOG_S = 1;

  private final Track track;
  private volatile boolean begun;
  private volatile boolean playing;
  private volatile double origin = Double.NEGATIVE_INFINITY;
  private long next;

  TrackPlayback(Track track) {
    this.track = track;
  }

  /** Lets the track move; until then the target stands at its first position. From any thread. */
  void begin() {
    begun = true;
  }

  /** Where the target is at this time on the autopilot's clock; empty in a gap. From any thread. */
  Optional<Vec3> truth(double time) {
    double along = playing ? Math.max(0, time - origin) : 0;
    double when = Math.min(track.end(), track.start() + along);
    return track.covers(when) ? Optional.of(track.at(when)) : Optional.empty();
  }

  /** Gives what has been seen up to this time on the autopilot's clock; false once it is over. */
  boolean advanceTo(double now, Consumer<Observation> out) {
    if (!playing) {
      if (Math.abs(now - origin) < PERIOD_S) {
        return true;
      }
      origin = now;
      playing = begun;
      next = 1;
      out.accept(Observation.of(now, track.position(0)));
    }
    next = Math.max(next, (long) ((now - origin - BACKLOG_S) / PERIOD_S));
    for (; origin + next * PERIOD_S <= now; next++) {
      double time = track.start() + next * PERIOD_S;
      if (track.covers(time)) {
        out.accept(Observation.of(origin + next * PERIOD_S, track.at(time)));
      }
    }
    return now - origin < track.duration() || !playing;
  }
}
