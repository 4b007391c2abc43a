package dev.standoff.px4;

import dev.standoff.input.CannotProceedException;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.OutputStream;
import java.net.ServerSocket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One run of {@code mavsdk_server}, which cannot outlive this JVM's attention.
 *
 * <p>The server repeats its last setpoint for ever, which would hide our death from PX4. A frozen
 * JVM can end nothing, so the watchdog is a process of its own: a shell that reads our pulse from a
 * pipe, and kills the server when the pipe closes or falls silent.
 */
final class ServerProcess implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(ServerProcess.class);

  /**
   * The shell forks the watchdog and then becomes the server, so {@code $$} is the server. Both
   * ignore the signals that a terminal sends to the whole job: Ctrl-C must leave us a link to ask
   * for Hold on, and Ctrl-Z must not stop the watchdog. Bash 3 counts only whole seconds.
   */
  private static final String WATCHDOG =
      """
      trap '' INT TERM HUP QUIT TSTP
      patience=$1; shift; ((BASH_VERSINFO[0] > 3)) || patience=1
      exec 3<&0 </dev/null
      { while read -r -t $patience -u 3; do :; done; kill -KILL $$; } >/dev/null 2>&1 &
      exec "$@" 3<&-
      """;

  private static final Duration PATIENCE = Duration.ofMillis(700);
  private static final Duration PULSE = Duration.ofMillis(100);

  /** MAV_COMP_ID_ONBOARD_COMPUTER. */
  private static final String COMPONENT = "191";

  private static final Pattern COLOUR_OR_CONTROL = Pattern.compile("\\e\\[[\\d;]*m|\\p{Cntrl}");
  private static final int KILLED = 128 + 9;
  private static final String FAILED = "Connection failed";

  /** The server logs this once for each system in which it hears component 1. */
  private static final String AUTOPILOT_HEARD = "Component Autopilot (";

  private static @Nullable Path spareHome;

  private final Process process;
  private final int port;
  private final Thread reader;
  private final AtomicInteger autopilots = new AtomicInteger();
  private volatile boolean starved;
  private volatile String lastLine = "";
  private volatile @Nullable String refusal;

  private ServerProcess(Process process, int port) {
    this.process = process;
    this.port = port;
    Threads.start("px4-pulse", this::pulse);
    reader = Threads.start("px4-server-log", this::readLog);
  }

  /** Starts a server that speaks as a component of the vehicle with this MAVLink system id. */
  static ServerProcess start(Endpoint.Supervised endpoint, int system) {
    try {
      int port = freePort();
      ProcessBuilder server =
          new ProcessBuilder(
              "bash",
              "-c",
              WATCHDOG,
              "standoff-watchdog",
              Double.toString(PATIENCE.toMillis() / 1000.0),
              endpoint.program().toString(),
              "-p",
              Integer.toString(port),
              "--sysid",
              Integer.toString(system),
              "--compid",
              COMPONENT,
              endpoint.url());
      provideHome(server.environment());
      return new ServerProcess(server.redirectErrorStream(true).start(), port);
    } catch (IOException e) {
      throw new CannotProceedException(
          "Cannot start mavsdk_server under its watchdog (%s). Install bash, or use --server."
              .formatted(e.getMessage()),
          e);
    }
  }

  /** The server aborts unless it can keep a cache under {@code HOME}, and a service has none. */
  static void provideHome(Map<String, String> environment) throws IOException {
    if (!holdsCache(environment.getOrDefault("HOME", ""))) {
      environment.put("HOME", spareHome().toString());
    }
  }

  private static boolean holdsCache(String home) {
    try {
      return !home.isEmpty()
          && Files.isWritable(Files.createDirectories(Path.of(home, ".cache", "mavsdk")));
    } catch (IOException e) {
      return false;
    }
  }

  /** One folder serves every restart of the server. */
  private static synchronized Path spareHome() throws IOException {
    if (spareHome == null) {
      spareHome = Files.createTempDirectory("standoff-home");
    }
    return spareHome;
  }

  /** Two servers share a port without complaint, so never trust a fixed one. */
  private static int freePort() throws IOException {
    try (ServerSocket socket = new ServerSocket(0)) {
      return socket.getLocalPort();
    }
  }

  Endpoint.Running address() {
    return new Endpoint.Running("127.0.0.1", port);
  }

  int autopilotsHeard() {
    return autopilots.get();
  }

  /** Whether it was ended from outside, which says nothing against its address. */
  boolean killed() {
    return refusal == null && !process.isAlive() && process.exitValue() == KILLED;
  }

  /** Why this server is of no more use; empty while it may be. */
  Optional<String> failure() {
    String refused = refusal;
    if (refused != null) {
      return Optional.of("mavsdk_server says \"" + refused + "\"");
    }
    if (process.isAlive()) {
      return Optional.empty();
    }
    if (process.exitValue() == KILLED) {
      return Optional.of(
          starved
              ? "the watchdog killed the server, for this JVM had stalled"
              : "the server was killed");
    }
    Threads.join(reader, Duration.ofSeconds(2));
    String words = lastLine.isEmpty() ? "" : " after \"" + lastLine + "\"";
    return Optional.of("mavsdk_server ended with status " + process.exitValue() + words);
  }

  @Override
  public void close() {
    process.destroyForcibly();
    try {
      process.waitFor(2, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void pulse() {
    try (OutputStream watchdog = process.getOutputStream()) {
      long last = System.nanoTime();
      do {
        starved |= Threads.isOver(PATIENCE, last);
        last = System.nanoTime();
        watchdog.write('\n');
        watchdog.flush();
      } while (Threads.pause(PULSE));
    } catch (IOException e) {
      LOG.debug("The watchdog has gone, so its server goes too", e);
    }
    // By its handle, which leaves the server's last words in the pipe for the reader.
    process.toHandle().destroyForcibly();
  }

  /** Reads all that the server prints, since a full pipe would block it. */
  private void readLog() {
    try (BufferedReader log = process.inputReader(StandardCharsets.UTF_8)) {
      for (String line = log.readLine(); line != null; line = log.readLine()) {
        String text = COLOUR_OR_CONTROL.matcher(line).replaceAll("").strip();
        LOG.debug("mavsdk_server: {}", text);
        if (text.contains(FAILED)) {
          refusal = text.substring(text.indexOf(FAILED)).replaceFirst(" \\(\\S+:\\d+\\)$", "");
        }
        if (text.contains(AUTOPILOT_HEARD)) {
          autopilots.incrementAndGet();
        }
        if (!text.isEmpty()) {
          lastLine = text;
        }
      }
    } catch (IOException e) {
      LOG.debug("The server's log ended", e);
    }
  }
}
