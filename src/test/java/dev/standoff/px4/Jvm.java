package dev.standoff.px4;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Another JVM on the tests' class path, for what only a process of its own can show. */
public final class Jvm implements AutoCloseable {
  private final Process process;
  private final Path log;

  /** Runs a main class, with all that it prints going to {@code log}. */
  public Jvm(Path log, Class<?> main, Object... args) throws IOException {
    List<String> command = command(main);
    Arrays.stream(args).map(Object::toString).forEach(command::add);
    this.log = log;
    process =
        new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile()).start();
  }

  static List<String> command(Class<?> main) {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    String classPath = System.getProperty("java.class.path");
    return new ArrayList<>(
        List.of(
            java,
            "-XX:+UseSerialGC",
            "-XX:+PerfDisableSharedMem",
            "-XX:TieredStopAtLevel=1",
            "-cp",
            classPath,
            main.getName()));
  }

  public Process process() {
    return process;
  }

  public String printed() {
    try {
      return Files.readString(log);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Sends a signal by its name, such as {@code STOP}. */
  public static void signal(String name, ProcessHandle to)
      throws IOException, InterruptedException {
    new ProcessBuilder("bash", "-c", "kill -" + name + " " + to.pid()).start().waitFor();
  }

  /** Whether a process still runs. {@link ProcessHandle#isAlive} is true of an unreaped one. */
  static boolean runs(ProcessHandle process) {
    return process.isAlive() && process.info().command().isPresent();
  }

  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }
}
