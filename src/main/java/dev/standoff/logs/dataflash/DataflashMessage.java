package dev.standoff.logs.dataflash;

import java.util.function.IntToDoubleFunction;

/**
 * One message of a log.
 *
 * @param values each field by its index, scaled as its type says; NaN if it is no number
 */
record DataflashMessage(DataflashFormat format, IntToDoubleFunction values) {
  /** The first of these fields that the message has, or NaN. */
  double number(String... names) {
    int index = format.indexOf(names);
    return index < 0 ? Double.NaN : values.applyAsDouble(index);
  }

  boolean has(String field) {
    return format.indexOf(field) >= 0;
  }
}
