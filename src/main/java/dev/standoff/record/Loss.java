package dev.standoff.record;

import dev.standoff.logs.ulog.UlogMessage.Data;

/**
 * A stretch of a flight that the disk could not take.
 *
 * @param from the time of the last entry kept before it, on the autopilot's clock
 */
record Loss(double from, double to, int entries) {
  static final Topic<Loss> TOPIC =
      Topic.<Loss>named("record_loss")
          .number("from", Loss::from)
          .number("to", Loss::to)
          .integer("entries", Loss::entries);

  static Loss of(Data data) {
    return new Loss(data.number("from"), data.number("to"), (int) data.integer("entries"));
  }
}
