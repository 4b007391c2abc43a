package dev.standoff.cli;

import dev.standoff.input.CannotProceedException;
import dev.standoff.input.InputException;
import dev.standoff.run.ExitCode;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import org.slf4j.LoggerFactory;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/**
 * The command line: picks the command, and turns every failure into a sentence and an exit code.
 */
@Command(
    name = "standoff",
    description = "Flies a PX4 multirotor that films another drone and keeps its distance.",
    mixinStandardHelpOptions = true,
    versionProvider = Main.Version.class,
    scope = ScopeType.INHERIT,
    subcommands = {
      SimCommand.class,
      FlyCommand.class,
      CheckCommand.class,
      PlanCommand.class,
      PaperCommand.class,
      ReplayCommand.class,
      TrackCommand.class,
      CalibrateCommand.class,
      ConfigCommand.class,
      SitlTargetCommand.class
    })
public final class Main {

  private Main() {}

  public static void main(String[] args) {
    System.exit(
        run(
            new PrintWriter(System.out, true, StandardCharsets.UTF_8),
            new PrintWriter(System.err, true, StandardCharsets.UTF_8),
            args));
  }

  /** Runs one command, with data on {@code out} and everything else on {@code err}. */
  static int run(PrintWriter out, PrintWriter err, String... args) {
    int code =
        new CommandLine(new Main())
            .setOut(out)
            .setErr(err)
            .setExpandAtFiles(false)
            .setCaseInsensitiveEnumValuesAllowed(true)
            .setParameterExceptionHandler((e, given) -> misused(e, err))
            .setExecutionExceptionHandler((e, command, parsed) -> failed(e, err))
            .execute(args);
    out.flush();
    err.flush();
    return code;
  }

  private static int misused(ParameterException e, PrintWriter err) {
    CommandLine command = e.getCommandLine();
    err.println(e.getMessage());
    if (!UnmatchedArgumentException.printSuggestions(e, err) && command.getParent() == null) {
      command.usage(err);
    } else {
      err.println("See '" + command.getCommandSpec().qualifiedName() + " --help'.");
    }
    return ExitCode.BAD_INPUT;
  }

  private static int failed(Exception e, PrintWriter err) {
    if (e instanceof InputException || e instanceof CannotProceedException) {
      err.println(e.getMessage());
      return e instanceof InputException ? ExitCode.BAD_INPUT : ExitCode.COULD_NOT;
    }
    if (e instanceof IOException || e instanceof UncheckedIOException) {
      err.println("Could not read or write: " + e.getMessage() + ". Check the path and the disk.");
    } else {
      err.println("Standoff failed on a defect of its own: " + e + ".");
      err.println(
          "To report it, run again with java -Dorg.slf4j.simpleLogger.log.dev.standoff=debug.");
    }
    LoggerFactory.getLogger(Main.class).debug("The command failed", e);
    return ExitCode.COULD_NOT;
  }

  /** The version in the jar's manifest. */
  static final class Version implements IVersionProvider {
    @Override
    public String[] getVersion() {
      String version = Main.class.getPackage().getImplementationVersion();
      return new String[] {"standoff " + (version == null ? "(not packaged)" : version)};
    }
  }
}
