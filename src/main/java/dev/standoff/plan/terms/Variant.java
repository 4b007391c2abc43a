package dev.standoff.plan.terms;

/** The ways in which a scheme changes a problem's terms, rather than their weights. */
public enum Variant {
  /** The propulsion model, and no rule on headings. */
  PLAIN,
  /** The monitor's heading must differ from the target's. */
  HEADING_RULE,
  /** Distance flown stands in for the propulsion model. */
  DISTANCE_MODEL,
  /** A fixed offset from the target, whatever it costs. */
  FOLLOWER
}
