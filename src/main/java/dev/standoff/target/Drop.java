package dev.standoff.target;

import java.util.Locale;

/** Why input was not passed on. */
enum Drop {
  MALFORMED,
  OVERSIZED,
  FLOOD,
  NO_FIX,
  NO_HEIGHT,
  NO_ATTITUDE,
  NO_RANGE,
  CUT_OFF,
  NOT_READY,
  OUT_OF_REACH,
  OWN,
  OTHER_TARGET,
  REPEATED,
  STALE;

  /** The name in summaries. */
  String key() {
    return name().toLowerCase(Locale.ROOT);
  }
}
