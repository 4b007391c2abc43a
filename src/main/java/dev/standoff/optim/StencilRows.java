package dev.standoff.optim;

/** Rows whose gradient is one vector on one stencil. */
abstract class StencilRows extends Rows {
  final Stencil stencil;

  /** ∇g with respect to the stencil, three entries a stage. */
  final double[] normal;

  StencilRows(Stencil stencil, double penalty) {
    super(stencil.stages, penalty);
    this.stencil = stencil;
    stencil.coupled = true;
    normal = new double[3 * stencil.stages];
  }

  final void setNormal(int stage, double x, double y, double z) {
    normal[3 * stage] = x;
    normal[3 * stage + 1] = y;
    normal[3 * stage + 2] = z;
  }

  final double normalDot(int stage, double[] vectors) {
    int i = 3 * stage;
    return normal[i] * vectors[i] + normal[i + 1] * vectors[i + 1] + normal[i + 2] * vectors[i + 2];
  }

  @Override
  void addDerivatives(double[] pull, double[] weight, double[] multiplier, int at) {
    for (int t = 0; t < stencil.stages; t++) {
      int i = 3 * t;
      stencil.addOuter(t, normal[i], normal[i + 1], normal[i + 2], pull[at + t], weight[at + t]);
    }
  }

  @Override
  final void differentiate(double[] changes, int at) {
    for (int t = 0; t < stencil.stages; t++) {
      changes[at + t] = normalDot(t, stencil.change);
    }
  }
}
