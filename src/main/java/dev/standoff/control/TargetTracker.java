package dev.standoff.control;

import dev.standoff.control.TargetSource.Sighting;
import dev.standoff.geo.Vec3;
import dev.standoff.predict.Observation;
import dev.standoff.safety.Threat;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Sorts sightings into the target's track and those of other aircraft. A track counts only once it
 * is confirmed, and one that the target could not have become never takes its place.
 */
final class TargetTracker {
  /** A sighting dated further ahead than this would keep a lost target from timing out. */
  private static final double MOST_AHEAD_S = 0.5;

  private static final int MOST_OTHERS = 32;

  /** This many tracks that have come to nothing show that a detector gives clutter. */
  private static final int STRAYS_IN_CLUTTER = 3;

  private final Setup setup;
  private final List<AircraftTrack> others = new ArrayList<>();

  /** Seconds after its newest sighting at which a track is lost. */
  private final double patience;

  private @Nullable AircraftTrack target;
  private double arrival = Double.NEGATIVE_INFINITY;
  private boolean news;

  /** Whether the lost target is no longer kept clear of. */
  private boolean forgotten;

  TargetTracker(Setup setup) {
    this.setup = setup;
    patience = setup.supervisor().targetTimeout() + setup.supervisor().coast();
  }

  void take(Sighting given, Anchor anchor, double now) {
    Observation seen = given.observation();
    if (given.frame() == TargetSource.Frame.AUTOPILOT) {
      Vec3 position = anchor.toMission(seen.position(), seen.time());
      seen = new Observation(seen.time(), position, seen.velocity(), seen.accuracy());
    }
    Sightline line = given.pictureLine();
    if (!(seen.time() <= now + MOST_AHEAD_S) || (line != null && !line.isSound())) {
      return;
    }
    Sighting sighting =
        new Sighting(seen, TargetSource.Frame.MISSION, given.aircraft(), given.sightline());
    if (sighting.aircraft() == Sighting.TARGET) {
      sort(sighting, now);
    } else {
      takeNumbered(sighting, now);
    }
  }

  private void takeNumbered(Sighting sighting, double now) {
    others.stream()
        .filter(other -> other.number == sighting.aircraft())
        .findFirst()
        .ifPresentOrElse(other -> other.observe(sighting, now), () -> open(sighting));
  }

  /**
   * The nearest of the known aircraft that could have made a sighting gets it; else a new one. A
   * position that it refuses is an outlier. A box may be of something else, however near, and so
   * goes on to the next.
   */
  private void sort(Sighting sighting, double now) {
    Observation seen = sighting.observation();
    List<AircraftTrack> known = new ArrayList<>();
    if (target != null && couldHaveMade(target, sighting)) {
      known.add(target);
    }
    List<AircraftTrack> rest = new ArrayList<>();
    for (AircraftTrack other : others) {
      if (couldHaveMade(other, sighting)) {
        (other.another() ? known : rest).add(other);
      }
    }
    known.sort(
        Comparator.comparingDouble(a -> a.positionAt(seen.time()).distanceTo(seen.position())));
    for (AircraftTrack aircraft : known) {
      if (feed(aircraft, sighting, now) || sighting.pictureLine() == null) {
        return;
      }
    }
    for (AircraftTrack candidate : rest) {
      // Outliers that chance to agree come seldom, and an aircraft's own sightings steadily.
      if (target != null && inSight(now) && candidate.age(seen.time()) > 2 * target.usualAge()) {
        candidate.doubt();
      }
      if (candidate.observe(sighting, now)) {
        identify(candidate, seen, now);
        return;
      }
    }
    open(sighting);
  }

  /**
   * A track's gate widens in a gap, until clutter is sure to fall into it. So amid clutter a gap in
   * its frames ends a track, and the aircraft must be confirmed again.
   */
  private boolean couldHaveMade(AircraftTrack aircraft, Sighting sighting) {
    Observation seen = sighting.observation();
    boolean ended =
        sighting.pictureLine() != null
            && aircraft.lapsed(seen.time())
            && (!aircraft.confirmed() || cluttered());
    return aircraft.number == Sighting.TARGET
        && !ended
        && aircraft.age(seen.time()) <= patience
        && aircraft.couldReach(seen, 0);
  }

  private boolean cluttered() {
    return others.stream().filter(other -> !other.promising()).count() >= STRAYS_IN_CLUTTER;
  }

  private boolean feed(AircraftTrack aircraft, Sighting sighting, double now) {
    Observation seen = sighting.observation();
    boolean taken = aircraft.observe(sighting, now);
    if (!taken || aircraft != target) {
      return taken;
    }
    news = true;
    // A sighting that was under way may come after the target was given up.
    forgotten = false;
    // A doubled box, or a run of them that the target refused, makes a second track of it.
    others.removeIf(other -> other.confirmed() && !other.another() && other.expects(sighting));
    // Two tracks that are heard side by side, and well apart, are two aircraft.
    for (AircraftTrack other : others) {
      if (other.confirmed()
          && !other.another()
          && (aircraft.sharesFrameWith(other)
              || (other.age(seen.time()) <= setup.supervisor().targetTimeout()
                  && other.positionAt(seen.time()).distanceTo(seen.position())
                      > 2 * aircraft.gate(seen)))) {
        other.markAsAnother();
      }
    }
    return true;
  }

  /**
   * Decides what a confirmed track is. A fix may jump, so the target is allowed as far as it could
   * fly before it counted as lost.
   */
  private void identify(AircraftTrack candidate, Observation seen, double now) {
    if (!candidate.confirmed()) {
      return;
    }
    if (target != null
        && (target.sharesFrameWith(candidate)
            || !target.couldReach(seen, Math.max(0, patience - target.age(seen.time()))))) {
      candidate.markAsAnother();
    } else if (!inSight(now) && !news) {
      lockOn(candidate);
    }
  }

  private void open(Sighting sighting) {
    if (others.size() >= MOST_OTHERS) {
      Comparator<AircraftTrack> byWorth =
          Comparator.comparing(AircraftTrack::confirmed)
              .thenComparingDouble(a -> -a.age(sighting.observation().time()));
      others.stream().min(byWorth).ifPresent(others::remove);
    }
    AircraftTrack.firstSeen(setup, sighting).ifPresent(others::add);
  }

  /** Dates the sightings that have come since the last tick, and drops the tracks that are over. */
  void tick(double now) {
    if (news) {
      arrival = now;
      news = false;
    }
    others.removeIf(other -> other.age(now) > remembered(other));
    if (target != null && target.age(now) > remembered(target)) {
      // It is not forgotten while a track that may be its own is being confirmed.
      boolean pending =
          others.stream().anyMatch(other -> !other.another() && other.age(now) <= patience);
      forgotten |=
          !pending
              || target.age(now)
                  > remembered(target) + AircraftTrack.CONFIRMING_SIGHTINGS * patience;
    }
  }

  /**
   * The age to which a track is kept clear of. A gap is longer by the wait for a sighting at each
   * end.
   */
  private double remembered(AircraftTrack aircraft) {
    return Math.max(patience, setup.supervisor().keepClear() + 2 * aircraft.usualAge());
  }

  /** Seconds for which the target's newest sighting has been in hand. */
  double waited(double now) {
    return now - arrival;
  }

  /** Whether sightings are coming, and are recent enough to be of use. */
  boolean inSight(double now) {
    return waited(now) <= setup.supervisor().targetTimeout() && target(now).isPresent();
  }

  /** The target, unless its newest sighting is too old to fly on. */
  Optional<AircraftTrack> target(double now) {
    return Optional.ofNullable(target).filter(aircraft -> aircraft.age(now) <= patience);
  }

  /** Whether an aircraft that is not the target is being heard. */
  boolean hearsAnother(double now) {
    return others.stream().anyMatch(a -> a.confirmed() && a.another() && a.age(now) <= patience);
  }

  /** The target's track, however old. */
  Optional<AircraftTrack> lastTarget() {
    return Optional.ofNullable(target);
  }

  /** The same while it is still to be kept clear of. */
  Optional<AircraftTrack> rememberedTarget() {
    return lastTarget().filter(aircraft -> !forgotten);
  }

  /** Every other aircraft that is to be kept clear of, seen or not. */
  List<Threat> traffic(double now) {
    return others.stream()
        .filter(AircraftTrack::confirmed)
        .map(aircraft -> aircraft.threat(now))
        .toList();
  }

  /**
   * The track that was seen last, within these seconds, of those that may yet become the target.
   */
  Optional<AircraftTrack> candidate(double now, double seconds) {
    return others.stream()
        .filter(other -> !other.another() && other.age(now) <= seconds)
        .filter(other -> other.promising() || !cluttered())
        .min(Comparator.comparingDouble(other -> other.age(now)));
  }

  /** Makes traffic of the target, which another source has shown to be some other aircraft. */
  void dismiss() {
    if (target != null) {
      target.markAsAnother();
      others.add(target);
      target = null;
    }
  }

  /** Lets a track that is in sight, and that another source recognises, become the target. */
  void adopt(double now, Predicate<AircraftTrack> recognised) {
    others.stream()
        .filter(other -> other.number == Sighting.TARGET && other.confirmed())
        .filter(other -> other.age(now) <= setup.supervisor().targetTimeout())
        .filter(recognised)
        .findFirst()
        .ifPresent(this::lockOn);
  }

  private void lockOn(AircraftTrack aircraft) {
    others.remove(aircraft);
    aircraft.markAsTarget();
    target = aircraft;
    forgotten = false;
    news = true;
  }

  /** Lets any aircraft become the target again, if the target is lost. */
  void unlock(double now) {
    if (target != null && target(now).isEmpty()) {
      target = null;
      others.removeIf(other -> other.number == Sighting.TARGET);
    }
  }

  void forget() {
    target = null;
    others.clear();
    arrival = Double.NEGATIVE_INFINITY;
  }
}
