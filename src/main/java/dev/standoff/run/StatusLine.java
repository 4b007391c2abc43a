package dev.standoff.run;

import dev.standoff.control.FlightListener;
import dev.standoff.control.Input;
import dev.standoff.control.Output;
import dev.standoff.geo.Vec3;
import dev.standoff.site.Site;
import dev.standoff.site.Zone;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Queue;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * What a person sees of a flight: a line for each event, and one status line that a terminal
 * redraws and a log gets now and then. A terminal can block, so the flight's threads only leave
 * news here, and whoever calls {@link #refresh} prints it.
 */
public final class StatusLine implements FlightListener {
  private static final int WIDTH = 79;
  private static final int BACKLOG = 256;
  private static final double LOG_PERIOD_S = 10;
  private static final String ERASE = "\r\033[K";

  private final PrintWriter screen;
  private final boolean terminal;
  private final Supplier<String> reports;
  private final Queue<String> events = new ArrayBlockingQueue<>(BACKLOG);
  private volatile Output.@Nullable Slot slot;
  private volatile double battery = Double.NaN;
  private volatile String zones = describe(Site.OPEN);
  private double nextInLog = LOG_PERIOD_S;

  /** {@code reports} describes what the target's source has delivered. */
  public StatusLine(PrintWriter screen, boolean terminal, Supplier<String> reports) {
    this.screen = screen;
    this.terminal = terminal;
    this.reports = reports;
  }

  /** Whether standard error is a terminal that can redraw a line. */
  @SuppressWarnings("SystemConsoleNull") // Java 17 has no other test, where there is no /proc.
  public static boolean onTerminal() {
    if ("dumb".equals(System.getenv("TERM"))) {
      return false;
    }
    try {
      String device = Files.readSymbolicLink(Path.of("/proc/self/fd/2")).toString();
      return device.startsWith("/dev/pts/") || device.startsWith("/dev/tty");
    } catch (IOException e) {
      return System.console() != null;
    }
  }

  PrintWriter screen() {
    return screen;
  }

  /** Leaves a sentence to be printed, from any thread. */
  public void say(String sentence) {
    events.offer(sentence);
  }

  /** Tells of new zones, unless they have only moved with the autopilot's frame or its home. */
  void zones(Site site) {
    String text = describe(site);
    if (!text.equals(zones)) {
      zones = text;
      say(text);
    }
  }

  @Override
  public void onInput(double arrival, Input input) {
    if (input instanceof Input.Vehicle vehicle) {
      battery = vehicle.telemetry().battery();
    }
  }

  @Override
  public void onOutput(Output output) {
    Output.Slot last = slot;
    if (output instanceof Output.Slot next) {
      slot = next;
    } else if (output instanceof Output.Transition change) {
      double elapsed = last == null ? 0 : last.elapsed() + change.time() - last.time();
      say(clock(elapsed) + " " + change.status().text());
    }
  }

  void refresh() {
    printEvents();
    Output.Slot now = slot;
    if (now != null && terminal) {
      String line = describe(now);
      screen.print(line.substring(0, Math.min(line.length(), WIDTH)));
    } else if (now != null && now.elapsed() >= nextInLog) {
      nextInLog = now.elapsed() + LOG_PERIOD_S;
      screen.println(describe(now));
    }
    screen.flush();
  }

  /** Prints what is waiting, and leaves the cursor on an empty line. */
  public void printEvents() {
    if (terminal) {
      screen.print(ERASE);
    }
    for (String event = events.poll(); event != null; event = events.poll()) {
      screen.println(event);
    }
  }

  private static String describe(Site site) {
    return site.isOpen()
        ? "There are no zones to keep to."
        : site.zones().stream()
            .map(StatusLine::describe)
            .collect(Collectors.joining(", ", "Keeping ", "."));
  }

  private static String describe(Zone zone) {
    return (zone.inclusion() ? "inside " : "out of ")
        + (zone.isCircle()
            ? "a circle of " + Math.round(zone.radius()) + " m radius"
            : "a polygon of " + zone.corners().size() + " corners");
  }

  private String describe(Output.Slot now) {
    Vec3 target = now.target();
    return String.format(
            Locale.ROOT,
            "%s %-9s range %s  up %.0f m  %.1f m/s  battery %s  %s",
            clock(now.elapsed()),
            now.status().state(),
            target == null ? "-" : Math.round(target.distanceTo(now.position())) + " m",
            now.position().z(),
            now.velocity().norm(),
            Double.isNaN(battery) ? "-" : Math.round(100 * battery) + "%",
            reports.get())
        .stripTrailing();
  }

  private static String clock(double seconds) {
    long whole = (long) seconds;
    return String.format(Locale.ROOT, "%2d:%02d", whole / 60, whole % 60);
  }
}
