package dev.standoff.plan.terms;

import static dev.standoff.plan.terms.Kinematics.X;
import static dev.standoff.plan.terms.Kinematics.Y;

import dev.standoff.model.Airframe;
import dev.standoff.optim.Cost;
import dev.standoff.optim.Stencil;

/**
 * A convex upper bound on each slot's energy of level flight.
 *
 * <p>Blade and parasite power are convex in the velocity v. Induced power is P1·q(u), with u =
 * |v|²/2v0² and q = (√(1 + u²) − u)^½, which is convex and falling in u but not convex in v. The
 * tangent of |v|² at the present velocity lies below it, so q of that tangent is convex and lies
 * above q. The paper reaches a looser bound through a slack variable; this one needs none. With r =
 * √(1 + u²): q′ = −q/2r and q″ = q·(r + 2u)/4r³. Below u = 0, q continues as its own tangent.
 */
final class Propulsion extends Cost {
  /** Keeps the parasite term's curvature finite in hover; (m/s)². */
  private static final double LEAST_SPEED_SQUARED = 1e-12;

  private final double constant;
  private final double blade;
  private final double induced;
  private final double parasite;
  private final double perSpeedSquared;
  private final double[] touchX;
  private final double[] touchY;
  private double windX;
  private double windY;

  Propulsion(Stencil velocity, Airframe airframe, double slot) {
    super(velocity, true);
    constant = slot * airframe.bladePower();
    blade = slot * airframe.bladeCoefficient();
    induced = slot * airframe.inducedPower();
    parasite = slot * airframe.parasiteCoefficient();
    perSpeedSquared = 1 / (2 * airframe.inducedVelocity() * airframe.inducedVelocity());
    touchX = new double[stages()];
    touchY = new double[stages()];
  }

  /** Makes v the velocity through air that moves like this. */
  void setWind(double x, double y) {
    windX = x;
    windY = y;
  }

  @Override
  protected void convexify() {
    for (int t = 0; t < touchX.length; t++) {
      touchX[t] = stencil.value(t, X) - windX;
      touchY[t] = stencil.value(t, Y) - windY;
    }
  }

  @Override
  protected void evaluate() {
    for (int t = 0; t < touchX.length; t++) {
      double vx = stencil.value(t, X) - windX;
      double vy = stencil.value(t, Y) - windY;
      double squared = vx * vx + vy * vy + LEAST_SPEED_SQUARED;
      double speed = Math.sqrt(squared);
      double radial = 2 * blade + 3 * parasite * speed;
      double along = 3 * parasite / speed;

      double ux = 2 * perSpeedSquared * touchX[t];
      double uy = 2 * perSpeedSquared * touchY[t];
      double tangent = ux * (vx - touchX[t] / 2) + uy * (vy - touchY[t] / 2);
      double u = tangent > 0 ? tangent : 0;
      double r = Math.sqrt(1 + u * u);
      double overR = 1 / r;
      double q = induced * Math.sqrt(r - u);
      double q1 = -0.5 * q * overR;
      double q2 = tangent > 0 ? 0.25 * q * (r + 2 * u) * overR * overR * overR : 0;

      setValue(t, constant + (blade + parasite * speed) * squared + q + q1 * (tangent - u));
      setDerivatives(t, X, radial * vx + q1 * ux, radial + along * vx * vx + q2 * ux * ux);
      setDerivatives(t, Y, radial * vy + q1 * uy, radial + along * vy * vy + q2 * uy * uy);
      setTwist(t, along * vx * vy + q2 * ux * uy);
    }
  }
}
