package dev.standoff.px4;

import dev.standoff.input.InputException;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Where the autopilot is: behind a {@code mavsdk_server} that we start, or one that runs. */
public sealed interface Endpoint {
  /** A server that Standoff starts on a MAVLink URL, supervises and ends. */
  record Supervised(Path program, String url) implements Endpoint {
    private static final String PROGRAM = "mavsdk_server";
    private static final Pattern SERIAL = Pattern.compile("serial(_flowcontrol)?://\\S+");
    private static final Pattern NETWORK =
        Pattern.compile("(?:udp|tcp)(?:in|out)?://[\\w.-]*:(\\d{1,5})");

    /**
     * Checks the URL, on which a server would hang rather than fail, and finds the program.
     *
     * @param program null to look on {@code PATH}
     */
    public static Supervised of(String url, @Nullable Path program) {
      Matcher network = NETWORK.matcher(url);
      if (!SERIAL.matcher(url).matches() && !(network.matches() && isPort(network.group(1)))) {
        throw new InputException(
            ("--connect %s is not a MAVLink address. Write udpin://127.0.0.1:14540 for SITL,"
                    + " serial:///dev/ttyAMA0:921600 for a wire, or udpout, tcpin or tcpout with"
                    + " HOST:PORT.")
                .formatted(url));
      }
      if (program != null && !isProgram(program)) {
        throw new InputException(
            "--mavsdk-server %s is not an executable file. Check the path, and run chmod +x on it."
                .formatted(program));
      }
      return new Supervised((program == null ? onPath() : program).toAbsolutePath(), url);
    }

    private static Path onPath() {
      String folders = Objects.requireNonNullElse(System.getenv("PATH"), "");
      return Arrays.stream(folders.split(File.pathSeparator, -1))
          .filter(folder -> !folder.isEmpty())
          .map(folder -> Path.of(folder, PROGRAM))
          .filter(Supervised::isProgram)
          .findFirst()
          .orElseThrow(
              () ->
                  new InputException(
                      "mavsdk_server is not on PATH. Download version 3 from MAVSDK's releases and"
                          + " name it with --mavsdk-server FILE."));
    }

    private static boolean isProgram(Path file) {
      return Files.isRegularFile(file) && Files.isExecutable(file);
    }

    @Override
    public String toString() {
      return url;
    }
  }

  /** A server that someone else started, and that Standoff can neither restart nor end. */
  record Running(String host, int port) implements Endpoint {
    private static final Pattern ADDRESS =
        Pattern.compile("(?:([A-Za-z0-9][A-Za-z0-9.-]*)|\\[([0-9A-Fa-f:]+)]):(\\d{1,5})");

    public static Running of(String address) {
      Matcher parts = ADDRESS.matcher(address);
      if (!parts.matches() || !isPort(parts.group(3))) {
        throw new InputException(
            "--server %s is not HOST:PORT. Write, for example, 127.0.0.1:50051."
                .formatted(address));
      }
      String host = parts.group(1) == null ? parts.group(2) : parts.group(1);
      return new Running(host, Integer.parseInt(parts.group(3)));
    }

    @Override
    public String toString() {
      return host + ":" + port;
    }
  }

  private static boolean isPort(String digits) {
    int port = Integer.parseInt(digits);
    return port >= 1 && port <= 65_535;
  }
}
