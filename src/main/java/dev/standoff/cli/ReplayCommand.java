package dev.standoff.cli;

import dev.standoff.input.CannotProceedException;
import picocli.CommandLine.Command;

@Command(name = "replay", hidden = true)
final class ReplayCommand implements Runnable {
  @Override
  public void run() {
    throw new CannotProceedException("This command is not built yet.");
  }
}
