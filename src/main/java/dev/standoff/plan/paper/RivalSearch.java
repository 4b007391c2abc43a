package dev.standoff.plan.paper;

import dev.standoff.model.Mission;
import dev.standoff.plan.terms.Variant;

/**
 * Searches the whole of a later slot's window for a rival to the plan. That costs several ordinary
 * slots, so the work is shared among the slots until then.
 */
final class RivalSearch {
  /**
   * The rival, from that slot on. Its last stages are beyond the window as the first slot sees it.
   */
  final double[] points;

  /** Slots from {@link #begin} to {@link #finish}. */
  final int lead;

  private final Window window;
  private final Window ahead;
  private final AltitudeSearch altitudes;
  private final RimSearch rim;
  private int parts;

  RivalSearch(Mission mission, Variant variant, Window window, int lead) {
    this.lead = lead;
    this.window = window;
    points = new double[3 * window.slots];
    ahead = Window.receding(window.slots - lead);
    altitudes = new AltitudeSearch(mission, ahead);
    rim = new RimSearch(mission, variant, ahead);
  }

  /** The first part, once this slot's plan is made. */
  void begin(double[] plan) {
    ahead.setToRestOf(window, plan);
    altitudes.search(points, 0);
    rim.open(points, 0);
    parts = 0;
    proceed();
  }

  /** The next part. The last slot also compares the two, and so gets half a share. */
  void proceed() {
    parts++;
    rim.extend(points, 2 * parts * ahead.slots / (2 * lead + 1));
  }

  void finish() {
    rim.extend(points, ahead.slots);
    rim.traceBack(points);
  }
}
