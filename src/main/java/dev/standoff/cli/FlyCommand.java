package dev.standoff.cli;

import dev.standoff.input.CannotProceedException;
import picocli.CommandLine.Command;

@Command(name = "fly", hidden = true)
final class FlyCommand implements Runnable {
  @Override
  public void run() {
    throw new CannotProceedException("This command is not built yet.");
  }
}
