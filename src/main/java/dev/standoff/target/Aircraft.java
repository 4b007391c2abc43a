package dev.standoff.target;

import dev.standoff.geo.Covariance;
import dev.standoff.geo.Vec3;
import dev.standoff.target.Freshness.Age;
import dev.standoff.target.HeardAircraft.Role;
import dev.standoff.target.Parsed.Kind;
import dev.standoff.target.Parsed.Report;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** All that is remembered of one aircraft. Only {@link #heard} is for other threads. */
final class Aircraft {
  /** Seconds of silence after which a poorer kind of report will do. */
  private static final double SILENCE_S = 2;

  private static final int MOST_PER_SECOND_AS_TRAFFIC = 10;
  private static final Vec3 UNPLACED = new Vec3(Double.POSITIVE_INFINITY, 0, Double.NaN);

  private final int number;
  private final Map<Kind, Freshness> freshness = new EnumMap<>(Kind.class);
  private final Altimetry altimetry = new Altimetry();
  private final ClimbRate climbRate = new ClimbRate();
  private final EchoDetector echo = new EchoDetector();
  private final Allowance allowance = new Allowance(MOST_PER_SECOND_AS_TRAFFIC);
  private AircraftId identity;
  private boolean mayBeTarget;
  private double lastHeard;

  private @Nullable Kind usedKind;
  private double usedAt = Double.NEGATIVE_INFINITY;

  private Vec3 offset = UNPLACED;
  private @Nullable Covariance accuracy;
  private long fixes;
  private double firstFixAt;
  private double lastFixAt;
  private double sumOfAges;
  private volatile @Nullable HeardAircraft heard;

  Aircraft(int number, AircraftId identity) {
    this.number = number;
    this.identity = identity;
  }

  /** Positive, and no other aircraft's for as long as this one is remembered. */
  int number() {
    return number;
  }

  AircraftId identity() {
    return identity;
  }

  Altimetry altimetry() {
    return altimetry;
  }

  ClimbRate climbRate() {
    return climbRate;
  }

  EchoDetector echo() {
    return echo;
  }

  Allowance allowance() {
    return allowance;
  }

  /** Whether it is locked on, or could be. */
  boolean mayBeTarget() {
    return mayBeTarget;
  }

  double lastHeard() {
    return lastHeard;
  }

  /** When a fix of it was last passed on. */
  double usedAt() {
    return usedAt;
  }

  /** From the monitor at its last fix; infinite before the first. */
  double distance() {
    return Double.isNaN(offset.z()) ? offset.horizontalNorm() : offset.norm();
  }

  /** Notes a report's arrival. A serial number is not forgotten when a report lacks it. */
  void heardAs(AircraftId sender, boolean admitted, double now) {
    identity = sender.serial().isEmpty() && !identity.serial().isEmpty() ? identity : sender;
    mayBeTarget = admitted;
    lastHeard = now;
  }

  boolean sendsBetterThan(Kind kind, double now) {
    return usedKind != null && kind.compareTo(usedKind) > 0 && now - usedAt < SILENCE_S;
  }

  /** Whether an autopilot has been reporting it as its own position, away from the monitor. */
  boolean isAnotherSystem() {
    return usedKind == Kind.GLOBAL_POSITION;
  }

  /** Empty for a repeat. */
  Optional<Age> ageOf(Report report, double latency, double now, double utc) {
    Optional<Age> age =
        freshness.computeIfAbsent(report.kind(), k -> new Freshness(latency)).of(report, now, utc);
    if (age.isPresent()) {
      firstFixAt = fixes++ == 0 ? now : firstFixAt;
      lastFixAt = now;
      sumOfAges += age.get().seconds();
    }
    return age;
  }

  /** Notes where a fix puts it, from the monitor. */
  void placed(Fix fix, Vec3 fromMonitor) {
    offset = fix.heightless() ? fromMonitor.withZ(Double.NaN) : fromMonitor;
    accuracy = fix.seen().accuracy();
  }

  void used(Kind kind, double now) {
    usedKind = kind;
    usedAt = now;
  }

  /** Brings {@link #heard} up to date. */
  void publish(Kind kind, Role role, String remark) {
    heard =
        new HeardAircraft(
            identity.name(),
            kind.label(),
            role,
            Double.isFinite(distance()) ? offset.horizontalNorm() : Double.NaN,
            offset.z(),
            lastFixAt > firstFixAt ? (fixes - 1) / (lastFixAt - firstFixAt) : Double.NaN,
            sumOfAges / fixes,
            accuracy == null ? Double.NaN : accuracy.horizontalDeviation(),
            accuracy == null || Double.isNaN(offset.z()) ? Double.NaN : Math.sqrt(accuracy.zz()),
            remark);
  }

  Optional<HeardAircraft> heard() {
    return Optional.ofNullable(heard);
  }
}
