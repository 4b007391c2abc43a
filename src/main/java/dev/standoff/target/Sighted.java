package dev.standoff.target;

import dev.standoff.target.Parsed.Refusal;

/** What came of placing a report by a sensor on board. */
sealed interface Sighted {
  /**
   * It has a place.
   *
   * @param doubt what the user should know of how it was placed, with no figure in it; or empty
   */
  record At(Fix fix, String doubt) implements Sighted {}

  /** It has none. */
  record Nowhere(Refusal why) implements Sighted {}
}
