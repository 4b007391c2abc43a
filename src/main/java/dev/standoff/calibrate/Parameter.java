package dev.standoff.calibrate;

import dev.standoff.model.Airframe;
import java.util.function.ToDoubleFunction;

/** The airframe settings that power can tell something about, each with the range searched. */
enum Parameter {
  MASS("mass_kg", Airframe::mass, 0.01, 1000),
  BLADE_POWER("blade_power_w", Airframe::bladePower, 0, 1e6),
  INDUCED_POWER("induced_power_w", Airframe::inducedPower, 0, 1e6),
  TIP_SPEED("tip_speed_m_s", Airframe::tipSpeed, 20, 340),
  INDUCED_VELOCITY("induced_velocity_m_s", Airframe::inducedVelocity, 1, 40),
  DRAG_RATIO("drag_ratio", Airframe::dragRatio, 0, 1000),
  MANOEUVRE_FACTOR("manoeuvre_factor", Airframe::manoeuvreFactor, 0, 100);

  final String key;
  final double least;
  final double most;

  @SuppressWarnings("ImmutableEnumChecker") // An accessor of a record has no state.
  private final ToDoubleFunction<Airframe> accessor;

  Parameter(String key, ToDoubleFunction<Airframe> accessor, double least, double most) {
    this.key = key;
    this.accessor = accessor;
    this.least = least;
    this.most = most;
  }

  double in(Airframe airframe) {
    return accessor.applyAsDouble(airframe);
  }

  double clamp(double value) {
    return Math.max(least, Math.min(most, value));
  }

  /** The airframe with this parameter changed. Like every real one, it gains nothing by sinking. */
  Airframe set(Airframe from, double value) {
    ToDoubleFunction<Parameter> changed = other -> other == this ? value : other.in(from);
    return new Airframe(
        changed.applyAsDouble(MASS),
        changed.applyAsDouble(BLADE_POWER),
        changed.applyAsDouble(INDUCED_POWER),
        changed.applyAsDouble(TIP_SPEED),
        changed.applyAsDouble(INDUCED_VELOCITY),
        changed.applyAsDouble(DRAG_RATIO),
        from.airDensity(),
        from.rotorSolidity(),
        from.discArea(),
        changed.applyAsDouble(MANOEUVRE_FACTOR),
        false);
  }
}
