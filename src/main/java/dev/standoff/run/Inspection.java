package dev.standoff.run;

import static dev.standoff.px4.Finding.Level.FAIL;
import static dev.standoff.px4.Finding.Level.OK;
import static dev.standoff.px4.Finding.Level.WARN;

import dev.standoff.config.Settings;
import dev.standoff.control.Setup;
import dev.standoff.input.InputException;
import dev.standoff.model.Horizon;
import dev.standoff.plan.Scheme;
import dev.standoff.px4.Finding;
import dev.standoff.px4.Preflight;
import dev.standoff.px4.Px4Link;
import dev.standoff.sim.WarmUp;
import dev.standoff.site.GeoZone;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** The whole preflight check, of the settings, the vehicle and this computer. */
public final class Inspection {
  // What a run writes for each tick, each slot and each stage of a plan, rounded up.
  private static final int TICK_BYTES = 550;
  private static final int SLOT_BYTES = 1200;
  private static final int STAGE_BYTES = 40;

  private final Settings settings;
  private final Setup setup;
  private final Finding solver;

  /** What was found, and the settings to fly with: the user's, under the vehicle's own ceiling. */
  public record Outcome(Settings settings, List<Finding> findings) {}

  /** Refuses what cannot be flown, and times the solver, which also warms up the JVM for flight. */
  public Inspection(Settings settings, Scheme scheme) {
    if (settings.mpc().formulation() == Horizon.Formulation.PAPER) {
      throw new InputException(
          "mpc.formulation = paper plans motion that no vehicle can fly. Use --config px4, or"
              + " --set mpc.formulation=flight.");
    }
    if (scheme == Scheme.TAIL) {
      throw new InputException(
          "The scheme tail is a baseline for sim, and is not flown on a vehicle. Choose another.");
    }
    this.settings = settings;
    setup = Wiring.setup(settings, scheme);
    solver = solveTime(WarmUp.run(setup, Wiring.planner(settings, scheme)), setup);
  }

  /** Checks the vehicle, and leaves its zones and the user's in {@link Px4Link#geofence}. */
  public Outcome of(Px4Link link, List<GeoZone> zones, Consumer<String> notes) {
    link.geofence().include(zones);
    Preflight preflight = new Preflight(link);
    preflight.awaitStartUp(settings.link(), notes);
    Settings flown = under(preflight.highestCeiling());
    List<Finding> findings = new ArrayList<>(preflight.inspect(flown.mission()));
    if (flown.fence().ceiling() < settings.fence().ceiling()) {
      findings.add(
          Finding.of(
              WARN,
              "ceiling",
              "fence.ceiling_m is lowered from %.0f to %.0f, to stay under GF_MAX_VER_DIST.",
              settings.fence().ceiling(),
              flown.fence().ceiling()));
    }
    findings.add(solver);
    RangeWarning.ofFlight(flown)
        .ifPresent(text -> findings.add(Finding.of(WARN, "safe distance", "%s", text)));
    return new Outcome(flown, findings);
  }

  /** The settings with no higher a ceiling. Where that leaves no room, the check will fail. */
  private Settings under(double ceiling) {
    try {
      return ceiling < settings.fence().ceiling()
          ? settings.with("fence.ceiling_m=" + ceiling)
          : settings;
    } catch (InputException noRoom) {
      return settings;
    }
  }

  /** The room for a run in this folder, which need not exist yet. */
  public Finding disk(Path folder) {
    Path existing = folder.toAbsolutePath();
    while (!Files.exists(existing) && existing.getParent() != null) {
      existing = existing.getParent();
    }
    return room(existing.toFile().getUsableSpace(), existing, setup);
  }

  static Finding room(long freeBytes, Path folder, Setup setup) {
    double perSlot = SLOT_BYTES + STAGE_BYTES * setup.mission().horizon().slots();
    double hour = 3600 * (TICK_BYTES / setup.tick() + perSlot / setup.mission().slot());
    boolean enough = freeBytes >= hour;
    return Finding.of(
        enough ? OK : WARN,
        "disk",
        "%.0f MB free in %s, and an hour's record takes about %.0f MB%s",
        freeBytes / 1e6,
        folder,
        hour / 1e6,
        enough ? "" : ". Delete old runs.");
  }

  public static boolean passes(List<Finding> findings) {
    return findings.stream().noneMatch(Finding::fails);
  }

  /** A solve has the lead for itself; one that takes longer is cut short. */
  static Finding solveTime(WarmUp.SolveTimes times, Setup setup) {
    double allowedMs = 1000 * setup.lead();
    boolean mostlyInTime = times.median() <= allowedMs;
    boolean inTime = times.p99() <= allowedMs;
    return Finding.of(
        inTime ? OK : mostlyInTime ? WARN : FAIL,
        "solve time",
        "median %.1f ms, p99 %.1f ms, of %.0f ms allowed in a slot of %.0f ms%s",
        times.median(),
        times.p99(),
        allowedMs,
        1000 * setup.mission().slot(),
        inTime ? "" : ". Lower mpc.horizon, raise supervisor.lead_s, or free a core.");
  }
}
