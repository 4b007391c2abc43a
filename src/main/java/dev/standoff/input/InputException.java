package dev.standoff.input;

import dev.standoff.Released;

/** Input that cannot be used. The message is for the user: it names the cause and the remedy. */
@Released
public final class InputException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public InputException(String message) {
    super(message);
  }

  public InputException(String message, Throwable cause) {
    super(message, cause);
  }
}
