package dev.standoff.run;

import static dev.standoff.px4.Finding.Level.FAIL;
import static dev.standoff.px4.Finding.Level.OK;
import static dev.standoff.px4.Finding.Level.WARN;

import dev.standoff.config.Settings;
import dev.standoff.input.Untrusted;
import dev.standoff.px4.Finding;
import dev.standoff.px4.Px4Link;
import dev.standoff.target.HeardAircraft;
import dev.standoff.target.HeardAircraft.Role;
import dev.standoff.target.TargetCounts;
import dev.standoff.target.TargetFeed;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * What a feed has shown in some seconds, and whether that is fit to follow.
 *
 * @param sources how many the feed has
 * @param playsTrack whether one of them is a file, which needs no survey
 */
public record TargetSurvey(
    List<HeardAircraft> aircraft,
    TargetCounts counts,
    Settings settings,
    int sources,
    boolean playsTrack) {
  private static final String SUBJECT = "target";
  private static final String CAMERA = "camera";

  /** A target should not be given up for one missed report. */
  private static final double INTERVALS_TO_WAIT = 2;

  /**
   * Listens for this many seconds, or until the source ends; closes it; and lists what was heard.
   *
   * @param out takes the list; progress goes to {@code err}
   */
  public static List<Finding> listen(
      TargetFeed feed,
      Px4Link px4,
      Settings settings,
      double seconds,
      PrintWriter out,
      PrintWriter err) {
    if (!feed.isLive()) {
      return List.of(new Finding(OK, SUBJECT, feed.description()));
    }
    err.printf(Locale.ROOT, "Listening to %s for %.0f s.%n", feed.description(), seconds);
    feed.placedBy(px4.ownship(), px4.traffic())
        .sightings()
        .take(Math.round(1000 * seconds), TimeUnit.MILLISECONDS)
        .blockingSubscribe();
    feed.close();
    TargetSurvey survey =
        new TargetSurvey(
            feed.aircraft(), feed.counts(), settings, feed.sources(), feed.playsTrack());
    survey.table().forEach(out::println);
    return survey.findings();
  }

  /** A heading, a line an aircraft with its remark beneath, and a key; nothing for no aircraft. */
  List<String> table() {
    if (aircraft.isEmpty()) {
      return List.of();
    }
    int width = Math.max(4, aircraft.stream().mapToInt(it -> it.id().length()).max().orElse(0));
    String row = "%-" + width + "s  %-6s  %-9s  %9s  %8s  %7s  %6s  %s";
    List<String> lines = new ArrayList<>();
    lines.add(row.formatted("id", "is", "kind", "distance", "height", "rate", "age", "accuracy"));
    for (HeardAircraft it : aircraft) {
      boolean fine = it.role() == Role.CAMERA;
      lines.add(
          row.formatted(
              it.id().isEmpty() ? "none" : it.id(),
              it.role().name().toLowerCase(Locale.ROOT),
              it.kind(),
              cell(fine ? "%.1f m" : "%.0f m", it.distance()),
              fine ? cell("%+.1f m", it.height()) : cell("%+.0f m", Math.floor(it.height() + 0.5)),
              cell("%.1f Hz", it.rate()),
              cell("%.1f s", it.age()),
              Double.isNaN(it.horizontalDeviation())
                  ? "not stated"
                  : cell("%.1f m", it.horizontalDeviation())
                      + ", "
                      + cell("%.1f m", it.verticalDeviation())));
      if (!it.remark().isEmpty()) {
        lines.add("    " + it.remark());
      }
    }
    lines.add(
        "Distance and height are from this vehicle. Accuracy is the standard deviation, horizontal"
            + " and vertical.");
    lines.add("");
    return lines;
  }

  List<Finding> findings() {
    HeardAircraft target = first(Role.TARGET);
    HeardAircraft inView = first(Role.CAMERA);
    boolean seen = inView != null && Double.isFinite(inView.distance());
    List<Finding> findings = new ArrayList<>();
    if (target != null) {
      findings.add(new Finding(OK, SUBJECT, counts.describe()));
      findings.addAll(ofReports(target));
    } else if (playsTrack || (seen && sources == 1 && settings.target().id().isBlank())) {
      findings.add(new Finding(OK, SUBJECT, counts.describe()));
    } else {
      findings.add(
          new Finding(
              seen ? WARN : FAIL,
              SUBJECT,
              seen
                  ? "only the camera has the target, and no beacon was heard that can be followed. Check its source, and target.id."
                  : whyNone()));
    }
    if (inView != null) {
      findings.addAll(ofCamera(inView));
    } else if (sources > 1) {
      findings.add(
          new Finding(
              WARN,
              CAMERA,
              "neither source has sent a sighting by a camera. Put the target in its view to check it."));
    }
    return findings;
  }

  private @Nullable HeardAircraft first(Role role) {
    return aircraft.stream().filter(it -> it.role() == role).findFirst().orElse(null);
  }

  /** The range shows a wrong width or field of view, and the elevation a wrong mount. */
  private List<Finding> ofCamera(HeardAircraft inView) {
    if (!Double.isFinite(inView.distance())) {
      return List.of(new Finding(WARN, CAMERA, "no sighting to check: " + inView.remark() + "."));
    }
    Finding place =
        Finding.of(
            OK,
            CAMERA,
            "sees something %.1f m away, at an elevation of %+.0f degrees. If that is not so, check camera.target_width_m, camera.fov_deg and %s.",
            Math.hypot(inView.distance(), inView.height()),
            Math.floor(Math.toDegrees(Math.atan2(inView.height(), inView.distance())) + 0.5),
            settings.camera().hasGimbal() ? "the gimbal" : "camera.mount_pitch_deg");
    return inView.remark().isEmpty()
        ? List.of(place)
        : List.of(place, new Finding(WARN, CAMERA, inView.remark() + "."));
  }

  private List<Finding> ofReports(HeardAircraft target) {
    List<Finding> findings = new ArrayList<>();
    if (!target.remark().isEmpty()) {
      findings.add(new Finding(WARN, SUBJECT, target.remark() + "."));
    }
    if (settings.target().id().isBlank()
        && aircraft.stream().anyMatch(it -> it.role() == Role.OTHER)) {
      findings.add(
          new Finding(
              WARN,
              SUBJECT,
              "others are heard too, and a flight would follow whichever comes first. Set target.id."));
    }
    double interval = 1 / target.rate();
    double timeout = settings.supervisor().targetTimeout();
    if (Double.isNaN(interval)) {
      findings.add(new Finding(WARN, SUBJECT, "one fix shows no rate. Raise --listen."));
    } else if (timeout < INTERVALS_TO_WAIT * interval
        || timeout + settings.supervisor().coast() < target.age() + INTERVALS_TO_WAIT * interval) {
      findings.add(
          Finding.of(
              WARN,
              SUBJECT,
              "a fix comes every %.1f s, %.1f s old, so the target will often count as unseen. Set"
                  + " supervisor.target_timeout_s to %.0f.",
              interval,
              target.age(),
              Math.max(
                  Math.ceil(timeout + 0.1),
                  Math.rint(Math.max(3 * interval, target.age() + 2 * interval)))));
    }
    return findings;
  }

  private String whyNone() {
    if (aircraft.isEmpty() && counts.dropped().isEmpty()) {
      return "no position was heard. Check the source, and that the target is switched on.";
    }
    if (aircraft.size() == 1 && first(Role.CAMERA) != null) {
      return "no position was heard, and the camera has placed nothing. Put the target in its view.";
    }
    String id = settings.target().id();
    return "%s (%s). %s"
        .formatted(
            id.isBlank()
                ? "no aircraft can be followed"
                : "no usable position of " + Untrusted.printable(id),
            counts.describe(),
            aircraft.isEmpty() ? "See the warnings above." : "See the list above, and target.id.");
  }

  private static String cell(String pattern, double value) {
    return Double.isFinite(value) ? String.format(Locale.ROOT, pattern, value) : "-";
  }
}
