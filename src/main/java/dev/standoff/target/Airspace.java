package dev.standoff.target;

import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;

/**
 * The aircraft that have been heard, and the one of them that is followed. That choice is for the
 * whole flight: if it falls silent the target is lost, and no other takes its place. Only {@link
 * #heard} is for other threads.
 */
final class Airspace {
  /** How many other aircraft the controller is told of. */
  static final int NEAREST = 8;

  static final int MOST_REMEMBERED = 128;

  /** Seconds of silence after which an aircraft gives up its place: among the nearest, and all. */
  private static final double CURRENT_S = 5;

  private static final double REMEMBERED_S = 60;

  private final String wanted;
  private final Pairing pairing;
  private final List<Aircraft> known = new CopyOnWriteArrayList<>();
  private @Nullable Aircraft target;

  /** {@code wanted} is the id to lock on, or empty for any. */
  Airspace(String wanted, Pairing pairing) {
    this.pairing = pairing;
    this.wanted = wanted.strip();
  }

  /** The aircraft that has just reported, which is new if it has not been heard before. */
  Aircraft hear(AircraftId sender, double now) {
    List<Aircraft> same =
        known.stream().filter(it -> it.identity().isSameAircraftAs(sender)).toList();
    Aircraft aircraft;
    if (same.isEmpty()) {
      aircraft = add(sender, now);
    } else {
      // A serial number can show that what were two senders are one aircraft.
      aircraft = same.stream().filter(this::isTarget).findAny().orElse(same.get(0));
      same.stream().filter(twin -> !twin.equals(aircraft)).forEach(known::remove);
    }
    boolean admitted = target == null ? isWanted(sender) : isTarget(aircraft);
    aircraft.heardAs(sender, admitted, now);
    return aircraft;
  }

  boolean isTarget(Aircraft aircraft) {
    return aircraft.equals(target);
  }

  /** Whether this MAVLink system is an aircraft other than the monitor. */
  boolean isAnotherSystem(AircraftId sender) {
    return known.stream()
        .anyMatch(it -> it.isAnotherSystem() && it.identity().isSameAircraftAs(sender));
  }

  /** Whether the settings name a target. */
  boolean isNamed() {
    return !wanted.isEmpty();
  }

  /** False if the other source has just locked on to an aircraft. */
  boolean lockOn(Aircraft aircraft) {
    if (target == null && needsClaim(aircraft.identity()) && !pairing.claim()) {
      return false;
    }
    target = aircraft;
    return true;
  }

  /** For a target that has turned out to be the monitor itself. */
  void unlock() {
    target = null;
    pairing.release();
  }

  /** Whether the controller is being told of fewer than {@link #NEAREST} nearer ones. */
  boolean isAmongNearest(Aircraft aircraft, double now) {
    return known.stream()
            .filter(other -> !isTarget(other) && !other.equals(aircraft))
            .filter(other -> now - other.usedAt() <= CURRENT_S)
            .filter(other -> other.distance() <= aircraft.distance())
            .count()
        < NEAREST;
  }

  /** Nearest first. */
  List<HeardAircraft> heard() {
    return known.stream()
        .flatMap(aircraft -> aircraft.heard().stream())
        .sorted(Comparator.comparingDouble(HeardAircraft::distance))
        .toList();
  }

  private boolean isWanted(AircraftId sender) {
    return isNamed() ? sender.answersTo(wanted) : !needsClaim(sender) || pairing.mayClaim();
  }

  /** A source without ids tells of one aircraft only, which the user has said is the target. */
  private boolean needsClaim(AircraftId sender) {
    return !isNamed() && !sender.name().isEmpty();
  }

  private Aircraft add(AircraftId sender, double now) {
    if (known.size() == MOST_REMEMBERED) {
      known.stream()
          .filter(it -> !isTarget(it))
          .max(
              Comparator.comparing((Aircraft it) -> now - it.lastHeard() > REMEMBERED_S)
                  .thenComparingDouble(Aircraft::distance))
          .ifPresent(known::remove);
    }
    BitSet taken = new BitSet();
    known.forEach(it -> taken.set(it.number()));
    Aircraft aircraft =
        new Aircraft(taken.nextClearBit(pairing.firstNumber(MOST_REMEMBERED)), sender);
    known.add(aircraft);
    return aircraft;
  }
}
