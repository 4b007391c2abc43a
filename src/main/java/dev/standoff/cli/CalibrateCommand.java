package dev.standoff.cli;

import dev.standoff.input.CannotProceedException;
import picocli.CommandLine.Command;

@Command(name = "calibrate", hidden = true)
final class CalibrateCommand implements Runnable {
  @Override
  public void run() {
    throw new CannotProceedException("This command is not built yet.");
  }
}
