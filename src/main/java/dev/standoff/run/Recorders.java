package dev.standoff.run;

import dev.standoff.config.Settings;
import dev.standoff.control.Output;
import dev.standoff.geo.Vec3;
import dev.standoff.plan.Scheme;
import dev.standoff.record.FlightRecorder;
import dev.standoff.record.Known;
import dev.standoff.record.RecordHeader;
import dev.standoff.sim.Fault;
import dev.standoff.sim.Scenario;
import dev.standoff.sim.Simulation;
import dev.standoff.sim.Truth;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Starts a run's {@code flight.ulg}. Trouble with the disk is said on {@code warnings}. */
public final class Recorders {
  private final Path folder;
  private final String title;
  private final Settings settings;
  private final Scheme scheme;
  private final PrintWriter warnings;

  public Recorders(
      Path folder, String title, Settings settings, Scheme scheme, PrintWriter warnings) {
    this.folder = folder;
    this.title = title;
    this.settings = settings;
    this.scheme = scheme;
    this.warnings = warnings;
  }

  /** A recorder for a real flight, to be added to its pipeline's listeners. */
  public FlightRecorder ofFlight() {
    return create(null);
  }

  /** The same where the true target is known at each slot, or known to be absent. */
  FlightRecorder ofFlight(Function<Output.Slot, @Nullable Vec3> trueTarget) {
    return ofFlight()
        .knowing(
            slot ->
                new Known(
                    slot.position(),
                    slot.velocity(),
                    slot.energy(),
                    trueTarget.apply(slot),
                    slot.wind()));
  }

  /** A recorder for a simulation of this scenario, to be added to its listeners. */
  FlightRecorder ofSimulation(Simulation simulation, Scenario scenario) {
    var faults = scenario.faults().stream().map(Fault::toString).toList();
    return create(new RecordHeader.Simulated(scenario.seed(), faults))
        .following(scenario.target())
        .knowing(slot -> known(simulation.truth()));
  }

  private static Known known(Truth truth) {
    return new Known(
        truth.position(), truth.velocity(), truth.energy(), truth.target(), truth.wind());
  }

  private FlightRecorder create(RecordHeader.@Nullable Simulated simulated) {
    RecordHeader header =
        new RecordHeader(RecordHeader.thisProgram(), title, settings.toToml(), scheme, simulated);
    return FlightRecorder.create(
        folder.resolve("flight.ulg"), header, settings.mpc().slots(), warnings::println);
  }
}
