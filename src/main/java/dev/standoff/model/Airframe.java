package dev.standoff.model;

import dev.standoff.Released;
import dev.standoff.geo.Vec3;
import dev.standoff.input.Setting;

/** Power draw of a rotary-wing airframe, in watts. SI units throughout. */
@Released
public record Airframe(
    @Setting(key = "mass_kg", doc = "Take-off mass.", min = 0.01, max = 1000) double mass,
    @Setting(key = "blade_power_w", doc = "Blade profile power in hover, P0.", max = 1e6)
        double bladePower,
    @Setting(key = "induced_power_w", doc = "Induced power in hover, P1.", max = 1e6)
        double inducedPower,
    @Setting(key = "tip_speed_m_s", doc = "Speed of the blade tips.", min = 1, max = 1000)
        double tipSpeed,
    @Setting(
            key = "induced_velocity_m_s",
            doc = "Mean induced velocity in hover, v0.",
            min = 0.1,
            max = 100)
        double inducedVelocity,
    @Setting(key = "drag_ratio", doc = "Fuselage drag ratio.", max = 1000) double dragRatio,
    @Setting(key = "air_density_kg_m3", doc = "Density of the air.", min = 0.1, max = 2)
        double airDensity,
    @Setting(key = "rotor_solidity", doc = "Blade area over disc area.", min = 0.001, max = 1)
        double rotorSolidity,
    @Setting(key = "disc_area_m2", doc = "Area swept by the rotors.", min = 0.001, max = 100)
        double discArea,
    @Setting(
            key = "manoeuvre_factor",
            doc = "Cost of acceleration: 0 is free, 1 is momentum theory.",
            max = 100)
        double manoeuvreFactor,
    @Setting(key = "descent_charges", doc = "Whether a descent returns the energy of the climb.")
        boolean descentCharges) {

  /** The paper's value, which makes its 4 kg weigh 39.2 N. */
  public static final double GRAVITY = 9.8;

  /** Watts for this motion: level flight, climb and manoeuvre. */
  public double power(Vec3 velocity, Vec3 acceleration) {
    return power(velocity.horizontalNorm(), velocity.z(), acceleration.dot(acceleration));
  }

  /** As {@link #power(Vec3, Vec3)}, for callers that may not allocate. */
  public double power(double speed, double climbRate, double accelerationSquared) {
    double climb = descentCharges ? climbRate : Math.max(0, climbRate);
    return levelFlightPower(speed)
        + weight() * climb
        + manoeuvreCoefficient() * accelerationSquared;
  }

  /** Watts in level flight: blade profile + induced + parasite. */
  public double levelFlightPower(double speed) {
    double squared = speed * speed;
    return bladePower
        + bladeCoefficient() * squared
        + inducedPower * inducedShare(squared)
        + parasiteCoefficient() * squared * speed;
  }

  /** Induced power as a share of its value in hover: the paper's q. */
  public double inducedShare(double speedSquared) {
    double u = speedSquared / (2 * inducedVelocity * inducedVelocity);
    return Math.sqrt(1 / (Math.sqrt(1 + u * u) + u));
  }

  /** Newtons. */
  public double weight() {
    return mass * GRAVITY;
  }

  /** Blade profile power grows by this much times the speed squared. */
  public double bladeCoefficient() {
    return 3 * bladePower / (tipSpeed * tipSpeed);
  }

  /** Parasite power is this much times the speed cubed. */
  public double parasiteCoefficient() {
    return 0.5 * dragRatio * airDensity * rotorSolidity * discArea;
  }

  /**
   * Manoeuvring costs this much times the acceleration squared. Induced power goes with thrust to
   * the power 3/2 and thrust with √(g² + a²), so to second order it gains ¾·P1·a²/g².
   */
  public double manoeuvreCoefficient() {
    return manoeuvreFactor * 0.75 * inducedPower / (GRAVITY * GRAVITY);
  }
}
