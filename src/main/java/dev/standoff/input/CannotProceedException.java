package dev.standoff.input;

/**
 * The input was sound but the job cannot be done: no link, no feasible plan, a full disk. The
 * message is for the user: it names the cause and the remedy.
 */
public final class CannotProceedException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public CannotProceedException(String message) {
    super(message);
  }

  public CannotProceedException(String message, Throwable cause) {
    super(message, cause);
  }
}
