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
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** The whole preflight check, of the settings, the vehicle and this computer. */
public final class Inspection {
  private final Settings settings;
  private final Setup setup;
  private final Finding solver;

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

  public List<Finding> of(Px4Link link, Consumer<String> notes) {
    Preflight preflight = new Preflight(link);
    preflight.awaitStartUp(settings.link(), notes);
    List<Finding> findings = new ArrayList<>(preflight.inspect(setup.mission()));
    findings.add(solver);
    return findings;
  }

  public static boolean passes(List<Finding> findings) {
    return findings.stream().noneMatch(finding -> finding.level() == FAIL);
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
