package dev.standoff.optim;

/**
 * A smooth function of one stencil at each stage. One that is not convex offers a convex upper
 * bound instead, which touches it at the point of the last {@link #convexify}.
 */
public abstract class Cost {
  protected final Stencil stencil;
  final double[] value;
  final double[] slope;
  final double[] bend;

  /** A cost that is {@code coupled} has curvature between x and y. */
  protected Cost(Stencil stencil, boolean coupled) {
    this.stencil = stencil;
    stencil.coupled |= coupled;
    value = new double[stencil.stages];
    slope = new double[3 * stencil.stages];
    bend = new double[Stencil.BENDS * stencil.stages];
  }

  /** Makes the bound touch at the stencil's present values. */
  protected abstract void convexify();

  /** Sets the value, slope and bend of every stage from the stencil's present values. */
  protected abstract void evaluate();

  protected final int stages() {
    return value.length;
  }

  protected final void setValue(int stage, double amount) {
    value[stage] = amount;
  }

  /** The first and second derivative along one axis. */
  protected final void setDerivatives(int stage, int axis, double first, double second) {
    slope[3 * stage + axis] = first;
    bend[Stencil.BENDS * stage + axis] = second;
  }

  /** The mixed derivative in x and y. */
  protected final void setTwist(int stage, double mixed) {
    bend[Stencil.BENDS * stage + Stencil.XY] = mixed;
  }

  final void addDerivatives() {
    for (int i = 0; i < slope.length; i++) {
      stencil.slope[i] += slope[i];
    }
    for (int i = 0; i < bend.length; i++) {
      stencil.bend[i] += bend[i];
    }
  }

  final double total() {
    double sum = 0;
    for (double amount : value) {
      sum += amount;
    }
    return sum;
  }
}
