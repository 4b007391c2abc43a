package dev.standoff.safety;

import dev.standoff.geo.Vec3;
import dev.standoff.model.TargetLimits;
import java.util.ArrayList;
import java.util.List;

/**
 * One aircraft's recent sightings, as bounds on where it is and how it moves. Averaging more of
 * them cuts the noise but lets a manoeuvre hide for longer; each bound takes as many as make it
 * least. Unlike a filter's covariance, these bounds hold during a manoeuvre that nobody has noticed
 * yet.
 */
public final class Sightings {
  /** An error is taken to be at most this many standard deviations. */
  public static final double DEVIATIONS = 3;

  /** Seconds for which a limit that the aircraft has been seen to exceed stays widened. */
  private static final double WIDENED_S = 10;

  private static final double SPAN_S = 2;
  private static final int LEAST_KEPT = 3;
  private static final int MOST_KEPT = 64;

  /**
   * How far off sightings are.
   *
   * @param level the standard deviation over the ground, in its worst direction
   * @param height the standard deviation in height
   * @param steady whether the error may be an offset, which averaging does not cut
   */
  public record Noise(double level, double height, boolean steady) {}

  private record Fix(double time, Vec3 position) {}

  /** A declared limit, and the most that has lately been seen. */
  private static final class Widened {
    private final double declared;
    private double value;
    private double seenAt;

    Widened(double declared) {
      this.declared = declared;
      value = declared;
    }

    /**
     * What a measurement shows beyond its doubt. One whose doubt dwarfs the limit shows nothing: of
     * the many that a fast, noisy sensor makes, some would pass by chance, and by far.
     */
    double shown(double measured, double doubt) {
      return doubt <= 2 * declared ? measured - doubt : 0;
    }

    /** A value stands for its time, and then falls back at a pace that would take as long again. */
    void see(double time, double step, double amount) {
      if (time - seenAt > WIDENED_S) {
        value = Math.max(declared, value - declared * step / WIDENED_S);
      }
      if (amount > value) {
        value = amount;
        seenAt = time;
      }
    }
  }

  private final double manoeuvre;
  private final Widened speed;
  private final Widened acceleration;
  private final Widened climb;
  private final Widened descent;

  /** The newest first. */
  private final List<Fix> fixes = new ArrayList<>();

  private Threat bounds;

  public Sightings(TargetLimits declared, double time, Vec3 position, Noise noise) {
    manoeuvre = declared.manoeuvre();
    speed = new Widened(declared.speed());
    acceleration = new Widened(declared.acceleration());
    climb = new Widened(declared.climb());
    descent = new Widened(declared.climb());
    fixes.add(new Fix(time, position));
    bounds = bound(noise);
  }

  /** The envelope of an aircraft that is sighted every {@code period}, with the newest this old. */
  public static Envelope expected(TargetLimits declared, Noise noise, double period, double age) {
    Sightings sightings = new Sightings(declared, 0, Vec3.ZERO, noise);
    for (int i = 1; i < LEAST_KEPT || (i < MOST_KEPT && i * period <= SPAN_S); i++) {
      sightings.fixes.add(new Fix(-i * period, Vec3.ZERO));
    }
    return sightings.bound(noise).envelope().aged(age);
  }

  /** The time of the newest sighting. */
  public double time() {
    return fixes.get(0).time();
  }

  /** Takes a sighting, unless there is a newer one already. */
  public void add(double time, Vec3 position, Noise noise) {
    double step = time - time();
    if (step <= 0) {
      return;
    }
    fixes.add(0, new Fix(time, position));
    while (fixes.size() > MOST_KEPT
        || (fixes.size() > LEAST_KEPT
            && time - fixes.get(fixes.size() - 1).time() > SPAN_S + 1e-6)) {
      fixes.remove(fixes.size() - 1);
    }
    widen(Math.min(step, SPAN_S), noise);
    bounds = bound(noise);
  }

  public Threat at(double now) {
    return new Threat(
        bounds.position(), bounds.velocity(), bounds.envelope().aged(Math.max(0, now - time())));
  }

  /** Widens each limit to what the sightings show beyond doubt. */
  private void widen(double step, Noise noise) {
    double fastest = 0;
    double up = 0;
    double down = 0;
    LineFit fit = fit(0, 1);
    for (Fix fix : fixes.subList(1, fixes.size())) {
      fit.add(fix.time() - time(), fix.position());
      Vec3 velocity = fit.velocity();
      double doubt = DEVIATIONS * fit.velocityNoise();
      // Two sightings alone would take a jump for a speed.
      if (fit.count() >= LEAST_KEPT) {
        fastest = Math.max(fastest, speed.shown(velocity.horizontalNorm(), doubt * noise.level()));
        up = Math.max(up, climb.shown(velocity.z(), doubt * noise.height()));
        down = Math.max(down, descent.shown(-velocity.z(), doubt * noise.height()));
      }
    }
    speed.see(time(), step, fastest);
    climb.see(time(), step, up);
    descent.see(time(), step, down);
    acceleration.see(time(), step, accelerationSeen(noise));
  }

  private double accelerationSeen(Noise noise) {
    int half = fixes.size() / 2;
    if (half < 2) {
      return 0;
    }
    LineFit late = fit(0, half);
    LineFit early = fit(half, fixes.size());
    double doubt =
        DEVIATIONS * noise.level() * StrictMath.hypot(late.velocityNoise(), early.velocityNoise());
    double apart = early.lag() - late.lag();
    return acceleration.shown(
        late.velocity().minus(early.velocity()).horizontalNorm() / apart, doubt / apart);
  }

  private LineFit fit(int from, int to) {
    LineFit fit = new LineFit();
    fixes.subList(from, to).forEach(fix -> fit.add(fix.time() - time(), fix.position()));
    return fit;
  }

  /** Over the ground a line's end, and in height a mean, each with its noise and its bias. */
  private Threat bound(Noise noise) {
    double level = DEVIATIONS * noise.level();
    double height = DEVIATIONS * noise.height();
    Vec3 position = fixes.get(0).position();
    Vec3 velocity = Vec3.ZERO;
    double levelError = level;
    double velocityError = Double.POSITIVE_INFINITY;
    double heightError = height;
    LineFit fit = fit(0, 1);
    for (Fix fix : fixes.subList(1, fixes.size())) {
      fit.add(fix.time() - time(), fix.position());
      double ofVelocity = level * fit.velocityNoise() + acceleration.value * fit.velocityBias();
      if (ofVelocity < velocityError) {
        velocityError = ofVelocity;
        levelError =
            level * (noise.steady() ? 1 : fit.positionNoise())
                + acceleration.value * fit.positionBias();
        position = fit.position().withZ(position.z());
        velocity = fit.velocity().withZ(0);
      }
      double ofHeight =
          height / Math.sqrt(fit.count()) + Math.max(climb.value, descent.value) * fit.lag();
      if (!noise.steady() && ofHeight < heightError) {
        heightError = ofHeight;
        position = position.withZ(fit.mean().z());
      }
    }
    return new Threat(
        position,
        velocity,
        new Envelope(
            speed.value,
            acceleration.value,
            climb.value,
            descent.value,
            manoeuvre,
            0,
            levelError,
            velocityError,
            heightError));
  }
}
