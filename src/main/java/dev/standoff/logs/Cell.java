package dev.standoff.logs;

import dev.standoff.input.InputException;
import dev.standoff.input.Untrusted;

/** One value of a text file, and where it stands. */
public record Cell(long line, String column, String text) {
  /** The error for this value; {@code reason} carries on from "which". */
  public InputException refused(String reason) {
    return new InputException(
        "On line %s, %s is %s, which %s"
            .formatted(
                line,
                Untrusted.printable(column),
                text.isEmpty() ? "empty" : Text.quote(text),
                reason));
  }
}
