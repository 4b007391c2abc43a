package dev.standoff.target;

import dev.standoff.target.Altimetry.Height;
import dev.standoff.target.Freshness.Age;
import dev.standoff.target.Parsed.Refusal;
import dev.standoff.target.Parsed.Report;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** What the user is told of a report that is refused, or is used on an assumption. */
final class Remarks {
  static final Refusal NOT_READY =
      new Refusal(Drop.NOT_READY, "the autopilot has not given the time or position to place it");
  static final Refusal NO_GEOID =
      new Refusal(
          Drop.NOT_READY,
          "its height is above the ellipsoid, and the autopilot has not given its own such height");
  static final Refusal NO_HEIGHT =
      new Refusal(Drop.NO_HEIGHT, "it has no height, or only a pressure altitude");
  static final Refusal OWN =
      new Refusal(Drop.OWN, "it lies where the monitor is, so it may be the monitor's own");

  static final Refusal BETTER_KIND =
      new Refusal(Drop.REPEATED, "the target also sends a better kind of message");
  static final Refusal REPEATED =
      new Refusal(Drop.REPEATED, "it repeats the time or the fix of one before");
  static final Refusal OUT_OF_REACH =
      new Refusal(Drop.OUT_OF_REACH, "it lies more than " + Intake.REACH_KM + " km away");
  static final Refusal TOO_MANY =
      new Refusal(Drop.FLOOD, "more than " + Intake.MOST_PER_SECOND + " arrive each second");
  static final Refusal OTHER_CAMERA =
      new Refusal(
          Drop.OTHER_TARGET, "it is from a camera with the MAVLink system id of another aircraft");

  private Remarks() {}

  static Refusal otherTarget(AircraftId sender) {
    String who = sender.name().isEmpty() ? "it has no id and" : "id " + sender.name();
    return new Refusal(
        Drop.OTHER_TARGET, who + " is not the target, only traffic; target.id chooses the target");
  }

  static Refusal stale(Age age, int oldest) {
    return new Refusal(
        Drop.STALE,
        String.format(
            Locale.ROOT,
            "it is %.1f s old, where %d s is the most%s",
            age.seconds(),
            oldest,
            age.byCalendar() ? "; if the source is not that slow, set this computer's clock" : ""));
  }

  /** Empty if nothing was assumed. It holds no figure, so that it can be said just once. */
  static String assumption(Report report, Age age, Fix fix) {
    List<String> assumed = new ArrayList<>();
    Height height = fix.height();
    if (fix.heightless()) {
      assumed.add("it has no height that can be placed, so it is taken to be level with ours");
    } else if (height != null && height.assumed()) {
      assumed.add(
          height.datum() == Place.Datum.QNH
              ? "its height is barometric; target.height_offset_m cancels a known error"
              : "its height counts from its own ground, which is taken to be level with ours; set"
                  + " target.height_offset_m to how much higher that lies");
    }
    if (!age.byCalendar() && (report.stamp().isUtc() || report.kind() == Parsed.Kind.REMOTE_ID)) {
      assumed.add(
          "%s, so its age rests on %s.latency_s"
              .formatted(
                  report.stamp().isUtc()
                      ? "its stamps do not fit this computer's clock"
                      : "it has no stamps",
                  report.kind() == Parsed.Kind.PICTURE ? "camera" : "target"));
    }
    return String.join("; and ", assumed);
  }
}
