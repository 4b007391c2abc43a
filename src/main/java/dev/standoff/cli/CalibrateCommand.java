package dev.standoff.cli;

import dev.standoff.calibrate.Calibration;
import dev.standoff.calibrate.PoweredFlight;
import dev.standoff.config.Settings;
import dev.standoff.input.Untrusted;
import dev.standoff.logs.FlightLog;
import dev.standoff.model.Airframe;
import dev.standoff.model.Wind;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "calibrate",
    description = "Fit the power model to logged flights; print TOML that --config takes.")
final class CalibrateCommand implements Runnable {
  @Spec private CommandSpec spec;

  @Parameters(
      arity = "1..*",
      paramLabel = "FILE",
      description = "Logs of one aircraft with position, battery voltage and current.")
  private List<Path> fitted = new ArrayList<>();

  @Option(
      names = "--check",
      paramLabel = "FILE",
      description = "A log to predict but keep out of the fit. May be repeated.")
  private List<Path> checked = new ArrayList<>();

  @Option(
      names = "--mass",
      paramLabel = "KG",
      description = "The take-off mass, weighed (default: whatever explains the cost of climbing).")
  private @Nullable String mass;

  @Mixin private SettingsOptions settingsOptions;
  @Mixin private TrackOptions trackOptions;

  @Override
  public void run() {
    Settings settings = settingsOptions.over("px4");
    Airframe given =
        (mass == null ? settings : settings.with("airframe.mass_kg=" + mass)).airframe();
    boolean massKnown = mass != null || given.mass() != Settings.profile("px4").airframe().mass();
    List<PoweredFlight> flights = read(fitted, settings.mission().wind());
    List<PoweredFlight> checks = read(checked, settings.mission().wind());
    Calibration fit = Calibration.of(flights, given, massKnown);

    List<String> account = new ArrayList<>();
    for (int i = 0; i < flights.size(); i++) {
      account.add("Fitted to " + score(fitted.get(i), flights.get(i), fit.airframe()));
      account.add(airspeed(flights.get(i)));
    }
    for (int i = 0; i < checks.size(); i++) {
      account.add("Checked on " + score(checked.get(i), checks.get(i), fit.airframe()));
      account.add(airspeed(checks.get(i)));
    }
    double topSpeed = flights.stream().mapToDouble(PoweredFlight::topSpeed).max().orElseThrow();
    account.add(String.format(Locale.ROOT, "The fit covers airspeeds up to %.1f m/s.", topSpeed));
    account.add("Not determined: " + String.join(", ", fit.undetermined()) + ".");

    PrintWriter out = spec.commandLine().getOut();
    account.forEach(line -> out.print("# " + line + "\n"));
    out.print("\n" + fit.toToml());
    out.flush();
    account.forEach(spec.commandLine().getErr()::println);
  }

  private List<PoweredFlight> read(List<Path> files, Wind wind) {
    List<PoweredFlight> flights = new ArrayList<>();
    for (Path file : files) {
      FlightLog log = trackOptions.readWithPower(file, spec.commandLine().getErr());
      flights.add(PoweredFlight.of(name(file), log, wind));
    }
    return flights;
  }

  private static String airspeed(PoweredFlight flight) {
    return "  Airspeed is " + flight.airspeedOrigin() + ".";
  }

  private static String score(Path file, PoweredFlight flight, Airframe airframe) {
    double measured = flight.measuredEnergy();
    double predicted = flight.predictedEnergy(airframe);
    return String.format(
        Locale.ROOT,
        "%s: %d s in the air, %.1f kJ measured, %.1f kJ predicted (%+.1f%%), power error %.1f W RMS.",
        name(file),
        flight.airborneSeconds(),
        measured / 1000,
        predicted / 1000,
        100 * (predicted / measured - 1),
        flight.powerError(airframe));
  }

  /** A line break in a name would end the TOML comment that holds it. */
  private static String name(Path file) {
    return Untrusted.printable(file.toString());
  }
}
