package dev.standoff.target;

import dev.standoff.control.Ownship;
import dev.standoff.control.TargetSource.Frame;
import dev.standoff.control.TargetSource.Sighting;
import dev.standoff.geo.Vec3;
import dev.standoff.predict.Observation;
import dev.standoff.target.Parsed.Kind;
import dev.standoff.target.Parsed.Refusal;
import dev.standoff.target.Parsed.Report;
import java.time.Clock;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Makes sightings of the one target from everybody's reports. For one thread. */
final class Intake implements Consumer<Parsed> {
  private static final int MOST_PER_SECOND = 100;
  private static final int OLDEST_S = 3;
  private static final int REACH_KM = 50;

  /** In m/s. A faster velocity is a wrong unit or a placeholder, and is left out. */
  private static final double FASTEST = 150;

  private static final Refusal NOT_READY =
      new Refusal(Drop.NOT_READY, "the autopilot has not given the time or position to place it");

  private final TargetSettings settings;
  private final Ownship ownship;
  private final Clock calendar;
  private final Tally tally;
  private final Consumer<Sighting> out;
  private final Placer placer;
  private final Lock lock;
  private final Map<Kind, SenderClock> clocks = new EnumMap<>(Kind.class);
  private final Allowance allowance = new Allowance(MOST_PER_SECOND);
  private @Nullable Place lastPlace;

  Intake(
      TargetSettings settings,
      Ownship ownship,
      Clock calendar,
      Tally tally,
      Consumer<Sighting> out) {
    this.settings = settings;
    this.ownship = ownship;
    this.calendar = calendar;
    this.tally = tally;
    this.out = out;
    placer = new Placer(ownship, settings.heightOffset());
    lock = new Lock(settings.id());
  }

  @Override
  public void accept(Parsed parsed) {
    Refusal refusal = parsed instanceof Report report ? take(report) : (Refusal) parsed;
    if (refusal != null) {
      tally.drop(refusal);
    }
  }

  private @Nullable Refusal take(Report report) {
    OptionalDouble clock = ownship.now();
    if (clock.isEmpty()) {
      return NOT_READY;
    }
    double now = clock.getAsDouble();
    if (!lock.admits(report)) {
      String who = report.id().isEmpty() ? "it has no id and" : "id " + report.id();
      return new Refusal(Drop.OTHER_TARGET, who + " is not the target; target.id chooses one");
    }
    if (lock.hasBetterThan(report.kind(), now)) {
      return new Refusal(Drop.REPEATED, "the target also sends a better kind of message");
    }
    if (!lock.isHeld()) {
      clocks.clear();
    }
    OptionalDouble age =
        clocks
            .computeIfAbsent(report.kind(), kind -> new SenderClock(settings.latency()))
            .age(report.stamp(), now, calendar.millis() / 1e3);
    if (age.isEmpty() || repeatsWhileMoving(report)) {
      return new Refusal(Drop.REPEATED, "it repeats the time or the fix of the one before");
    }
    if (!(age.getAsDouble() <= OLDEST_S)) {
      return new Refusal(Drop.STALE, "it is more than " + OLDEST_S + " s old");
    }
    return place(report, now - age.getAsDouble(), now);
  }

  private @Nullable Refusal place(Report report, double time, double now) {
    Optional<Vec3> placed = placer.position(report.place(), time);
    if (placed.isEmpty()) {
      return NOT_READY;
    }
    Vec3 position = placed.get();
    if (!(position.norm() <= REACH_KM * 1e3)) {
      return new Refusal(Drop.OUT_OF_REACH, "it lies more than " + REACH_KM + " km away");
    }
    if (!lock.isHeld() && report.place() instanceof Place.Global) {
      if (ownship.at(now).isEmpty()) {
        return NOT_READY;
      }
      if (lock.suspects(report.id(), placer.isAtMonitor(report, position, now), now)) {
        return new Refusal(
            Drop.OWN, "it lies where the monitor is, so it may be the monitor's own");
      }
    }
    if (!allowance.spend(1, now)) {
      return new Refusal(Drop.FLOOD, "more than " + MOST_PER_SECOND + " arrive each second");
    }
    lock.hold(report, now);
    lastPlace = report.place();
    tally.accept(report.id());
    Vec3 velocity = report.velocity();
    out.accept(
        new Sighting(
            new Observation(
                time,
                position,
                velocity != null && velocity.norm() <= FASTEST ? velocity : null,
                report.accuracy()),
            report.place() instanceof Place.Local ? Frame.MISSION : Frame.AUTOPILOT));
    return null;
  }

  /** Receivers send their last fix again until they have a new one, with no stamp to show it. */
  private boolean repeatsWhileMoving(Report report) {
    Vec3 velocity = report.velocity();
    return report.stamp().base() == Stamp.Base.AGE
        && report.place() instanceof Place.Global
        && report.place().equals(lastPlace)
        && velocity != null
        && velocity.horizontalNorm() > 1;
  }
}
