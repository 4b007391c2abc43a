package dev.standoff.cli;

import dev.standoff.config.Settings;
import dev.standoff.input.InputException;
import dev.standoff.model.Horizon.Formulation;
import dev.standoff.paper.Reproduction;
import dev.standoff.run.ExitCode;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(
    name = "paper",
    description = "Rerun the paper's experiments into CSV files and a page of charts.")
final class PaperCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;
  @Mixin private SettingsOptions settingsOptions;
  @Mixin private OutputOptions output;

  @Override
  public Integer call() throws IOException {
    Settings settings = settingsOptions.over("paper");
    if (settings.mpc().formulation() != Formulation.PAPER) {
      throw new InputException(
          "The experiments need mpc.formulation = \"paper\". Leave out --config px4.");
    }
    PrintWriter err = spec.commandLine().getErr();
    Path page = Reproduction.write(settings, output.create("paper"), err::println);
    err.println("The charts are in " + page + ", and their numbers in CSV files beside it.");
    return ExitCode.DONE;
  }
}
