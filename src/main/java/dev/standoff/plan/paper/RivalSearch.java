package dev.standoff.plan.paper;

import dev.standoff.model.Mission;
import dev.standoff.plan.terms.Variant;

/**
 * Searches the whole of the next slot's window for a rival to the plan. That costs several ordinary
 * slots, so half is done in this slot and half in the next.
 */
final class RivalSearch {
  /** The rival, from the next slot on. Its last stage is beyond the window as this slot sees it. */
  final double[] points;

  private final Window window;
  private final Window ahead;
  private final AltitudeSearch altitudes;
  private final RimSearch rim;

  RivalSearch(Mission mission, Variant variant, Window window) {
    this.window = window;
    points = new double[3 * window.slots];
    ahead = Window.receding(window.slots - 1);
    altitudes = new AltitudeSearch(mission, ahead);
    rim = new RimSearch(mission, variant, ahead);
  }

  /** The first half, once this slot's plan is made. */
  void begin(double[] plan) {
    ahead.setToRestOf(window, plan);
    altitudes.search(points, 0);
    rim.open(points, 0);
    rim.extend(points, ahead.slots / 2);
  }

  void finish() {
    rim.extend(points, ahead.slots);
    rim.traceBack(points);
  }
}
