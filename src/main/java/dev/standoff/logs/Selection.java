package dev.standoff.logs;

import dev.standoff.input.InputException;
import org.jspecify.annotations.Nullable;

/**
 * What the user asks of a log.
 *
 * @param from start of the stretch, in seconds after the first fix
 * @param to end of the stretch, likewise
 * @param columns the meaning of a CSV file's columns, as {@code --columns} takes it
 * @param system the MAVLink system to take from a tlog
 */
public record Selection(
    double from, double to, @Nullable String columns, @Nullable Integer system) {
  public static final Selection ALL = new Selection(0, Double.POSITIVE_INFINITY, null, null);

  public Selection {
    if (!(from >= 0) || Double.isInfinite(from)) {
      throw new InputException(
          "--from is " + from + ", but counts seconds after the first fix. Give 0 or more.");
    }
    if (!(to > from)) {
      throw new InputException(
          "--to is " + to + ", but must be later than --from, which is " + from + ".");
    }
  }
}
