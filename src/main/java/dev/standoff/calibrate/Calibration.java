package dev.standoff.calibrate;

import dev.standoff.calibrate.PoweredFlight.Second;
import dev.standoff.input.CannotProceedException;
import dev.standoff.model.Airframe;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/**
 * An airframe fitted to logged flights.
 *
 * <p>The fit starts with every parameter free. While the flights leave any in doubt, the most
 * doubtful goes back to its given value and the rest are fitted again, so that noise is never
 * passed off as a property of the aircraft.
 */
public final class Calibration {
  private static final int LEAST_SECONDS = 20;
  private static final MathContext PRINTED_DIGITS = new MathContext(4);

  /**
   * A value is in doubt when zero and the given value both lie within two standard errors of it.
   */
  private static final double MOST_DOUBT = 0.5;

  private final Airframe airframe;
  private final Map<Parameter, Double> standardErrors;
  private final boolean massKnown;

  private Calibration(Airframe airframe, Map<Parameter, Double> errors, boolean massKnown) {
    this.airframe = airframe;
    this.standardErrors = errors;
    this.massKnown = massKnown;
  }

  /**
   * Fits the model to the flights.
   *
   * @param given supplies the values that the flights cannot determine
   * @param massKnown whether the given mass was weighed, and so stays
   */
  public static Calibration of(List<PoweredFlight> flights, Airframe given, boolean massKnown) {
    List<Second> seconds = flights.stream().flatMap(flight -> flight.seconds().stream()).toList();
    if (seconds.size() < LEAST_SECONDS) {
      throw new CannotProceedException(
          String.format(
              Locale.ROOT,
              "The logs hold %d s in the air, and a fit needs %d s. Give a longer flight.",
              seconds.size(),
              LEAST_SECONDS));
    }
    LeastSquares squares = new LeastSquares(seconds);
    Airframe start = squares.fit(given, List.of(Parameter.INDUCED_POWER));
    List<Parameter> free = new ArrayList<>(List.of(Parameter.values()));
    if (massKnown) {
      free.remove(Parameter.MASS);
    }
    while (true) {
      Airframe fitted = squares.fit(start, free);
      Map<Parameter, Double> errors = squares.standardErrors(fitted, free);
      Optional<Parameter> doubtful = mostDoubtful(fitted, given, errors);
      if (doubtful.isEmpty()) {
        return new Calibration(rounded(fitted, free), errors, massKnown);
      }
      free.remove(doubtful.get());
    }
  }

  /** Never the induced power: something must account for hovering. */
  private static Optional<Parameter> mostDoubtful(
      Airframe fitted, Airframe given, Map<Parameter, Double> errors) {
    ToDoubleFunction<Parameter> doubt =
        p ->
            Objects.requireNonNull(errors.get(p))
                / Math.max(p.in(fitted), Math.abs(p.in(fitted) - p.in(given)));
    return errors.keySet().stream()
        .filter(p -> p != Parameter.INDUCED_POWER && !(doubt.applyAsDouble(p) <= MOST_DOUBT))
        .max(Comparator.comparingDouble(doubt));
  }

  private static Airframe rounded(Airframe fitted, List<Parameter> free) {
    Airframe rounded = fitted;
    for (Parameter p : free) {
      rounded = p.set(rounded, new BigDecimal(p.in(fitted), PRINTED_DIGITS).doubleValue());
    }
    return rounded;
  }

  /** The airframe exactly as {@link #toToml} prints it. */
  public Airframe airframe() {
    return airframe;
  }

  /** The keys whose values the flights did not determine. */
  public List<String> undetermined() {
    List<String> keys = new ArrayList<>();
    for (Parameter p : Parameter.values()) {
      if (p == Parameter.MASS ? !massKnown : !standardErrors.containsKey(p)) {
        keys.add(p.key);
      }
    }
    keys.addAll(List.of("air_density_kg_m3", "rotor_solidity", "disc_area_m2"));
    return keys;
  }

  /** The {@code [airframe]} section, with a comment on where each value came from. */
  public String toToml() {
    StringBuilder toml = new StringBuilder("[airframe]\n");
    for (Parameter p : Parameter.values()) {
      toml.append(line(p.key, p.in(airframe), origin(p)));
    }
    String product = "not determined: acts only as a factor of drag_ratio; kept";
    return toml.append(line("air_density_kg_m3", airframe.airDensity(), product))
        .append(line("rotor_solidity", airframe.rotorSolidity(), product))
        .append(line("disc_area_m2", airframe.discArea(), product))
        .append("descent_charges = false\n")
        .toString();
  }

  private String origin(Parameter parameter) {
    Double error = standardErrors.get(parameter);
    if (parameter == Parameter.MASS && massKnown) {
      return "as given";
    }
    if (error == null) {
      return "not determined by these flights; kept";
    }
    String spread = "+/- " + new BigDecimal(error, new MathContext(2)).toPlainString();
    return parameter == Parameter.MASS
        ? "not determined: stands in for the cost of climbing, " + spread
        : "fitted, " + spread;
  }

  private static String line(String key, double value, String comment) {
    String setting = key + " = " + BigDecimal.valueOf(value).toPlainString();
    return String.format(Locale.ROOT, "%-29s # %s", setting, comment) + "\n";
  }
}
