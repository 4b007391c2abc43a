package dev.standoff.cli;

import dev.standoff.input.CannotProceedException;
import picocli.CommandLine.Command;

@Command(name = "sim", hidden = true)
final class SimCommand implements Runnable {
  @Override
  public void run() {
    throw new CannotProceedException("This command is not built yet.");
  }
}
