package dev.standoff.safety;

import dev.standoff.Released;

/**
 * All that the separation assumes of another aircraft: what it can do, and how well it is known.
 * Metres and seconds. The errors are bounds, not standard deviations.
 *
 * @param manoeuvre how long it may go on closing in a way that the monitor cannot match
 * @param age of the newest sighting
 * @param levelError of its position over the ground, as of that sighting
 * @param velocityError of its velocity over the ground; infinite if there is no telling
 */
@Released
public record Envelope(
    double speed,
    double acceleration,
    double climb,
    double descent,
    double manoeuvre,
    double age,
    double levelError,
    double velocityError,
    double heightError) {

  /** The same aircraft, with this much more error in its position and its velocity. */
  public Envelope blurred(double level, double velocity, double height) {
    return new Envelope(
        speed,
        acceleration,
        climb,
        descent,
        manoeuvre,
        age,
        levelError + level,
        velocityError + velocity,
        heightError + height);
  }

  /** The same aircraft, with its newest sighting this old. */
  public Envelope aged(double seconds) {
    return new Envelope(
        speed,
        acceleration,
        climb,
        descent,
        manoeuvre,
        seconds,
        levelError,
        velocityError,
        heightError);
  }
}
