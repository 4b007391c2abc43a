package dev.standoff.optim;

import java.util.function.Function;
import java.util.stream.DoubleStream;

/** Looks at one stage of a cost of x and y, made to touch at a given point. */
public final class CostProbe {
  private static final double H = 1e-6;

  private final Stencil stencil = new Chain(1).stencil(1);
  private final Cost cost;

  public CostProbe(Function<Stencil, Cost> make, double touchX, double touchY) {
    cost = make.apply(stencil);
    stencil.value[0] = touchX;
    stencil.value[1] = touchY;
    cost.convexify();
  }

  public double value(double x, double y) {
    stencil.value[0] = x;
    stencil.value[1] = y;
    cost.evaluate();
    return cost.value[0];
  }

  private double slope(int axis, double x, double y) {
    value(x, y);
    return cost.slope[axis];
  }

  /** The most by which a stated first or second derivative differs from a central difference. */
  public double derivativeError(double x, double y) {
    double dx = (value(x + H, y) - value(x - H, y)) / (2 * H);
    double dy = (value(x, y + H) - value(x, y - H)) / (2 * H);
    double dxx = (slope(0, x + H, y) - slope(0, x - H, y)) / (2 * H);
    double dyy = (slope(1, x, y + H) - slope(1, x, y - H)) / (2 * H);
    double dxy = (slope(0, x, y + H) - slope(0, x, y - H)) / (2 * H);
    value(x, y);
    return DoubleStream.of(
            dx - cost.slope[0],
            dy - cost.slope[1],
            dxx - cost.bend[0],
            dyy - cost.bend[1],
            dxy - cost.bend[Stencil.XY])
        .map(Math::abs)
        .max()
        .orElseThrow();
  }
}
