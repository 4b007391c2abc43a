package dev.standoff.optim;

/**
 * weight · (u − centre)² + gain · u on some axes of a stencil. Where the weight is negative, the
 * concave square gives way to its tangent: the "difference of convex" step of PDCAE.
 */
public final class Quadratic extends Cost {
  private final double[] weight;
  private final double[] centre;
  private final double[] gain;
  private final double[] touch;

  public Quadratic(Stencil stencil) {
    super(stencil, false);
    weight = new double[slope.length];
    centre = new double[slope.length];
    gain = new double[slope.length];
    touch = new double[slope.length];
  }

  public void set(int stage, int axis, double newWeight, double newCentre) {
    weight[3 * stage + axis] = newWeight;
    centre[3 * stage + axis] = newCentre;
  }

  /** Gives an axis the same weight and gain at every stage, about zero. */
  public Quadratic uniform(int axis, double newWeight, double newGain) {
    for (int i = axis; i < weight.length; i += 3) {
      weight[i] = newWeight;
      gain[i] = newGain;
    }
    return this;
  }

  @Override
  protected void convexify() {
    System.arraycopy(stencil.value, 0, touch, 0, touch.length);
  }

  @Override
  protected void evaluate() {
    for (int t = 0; t < value.length; t++) {
      value[t] = evaluate(t, 0) + evaluate(t, 1) + evaluate(t, 2);
    }
  }

  private double evaluate(int stage, int axis) {
    int i = 3 * stage + axis;
    double u = stencil.value[i];
    boolean convex = weight[i] >= 0;
    double offset = u - centre[i];
    double contact = convex ? offset : touch[i] - centre[i];
    setDerivatives(stage, axis, 2 * weight[i] * contact + gain[i], convex ? 2 * weight[i] : 0);
    return weight[i] * contact * (2 * offset - contact) + gain[i] * u;
  }
}
