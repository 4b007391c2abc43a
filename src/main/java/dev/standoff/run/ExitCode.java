package dev.standoff.run;

/** What the process tells its caller. */
public final class ExitCode {
  public static final int DONE = 0;
  public static final int COULD_NOT = 1;
  public static final int BAD_INPUT = 2;

  private ExitCode() {}
}
