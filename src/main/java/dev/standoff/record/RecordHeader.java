package dev.standoff.record;

import dev.standoff.control.Rerun;
import dev.standoff.input.InputException;
import dev.standoff.input.Untrusted;
import dev.standoff.plan.Scheme;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What a flight record says of its flight before the first input.
 *
 * @param program the version of Standoff that flew
 * @param revision of the controller that flew; only the same one repeats the flight bit for bit
 * @param title names the flight for people
 * @param settings all of them, as TOML
 * @param simulated null for a real flight
 */
public record RecordHeader(
    String program,
    int revision,
    String title,
    String settings,
    Scheme scheme,
    @Nullable Simulated simulated) {

  /** Rises only with a change that an older reader would misread, not with one it can pass over. */
  static final int FORMAT_VERSION = 1;

  static final String FORMAT_KEY = "standoff_format";

  private static final String PROGRAM = "ver_sw";
  private static final String REVISION = "standoff_controller";
  private static final String TITLE = "standoff_title";
  private static final String SETTINGS = "standoff_settings";
  private static final String SCHEME = "standoff_scheme";
  private static final String SEED = "standoff_seed";
  private static final String FAULTS = "standoff_faults";

  /** What it takes, beside the settings and the target, to repeat a simulation. */
  public record Simulated(long seed, List<String> faults) {}

  /** The header of a flight that this revision of the controller flies. */
  public RecordHeader(
      String program, String title, String settings, Scheme scheme, @Nullable Simulated simulated) {
    this(program, Rerun.REVISION, title, settings, scheme, simulated);
  }

  /** The version of the running program, from its jar's manifest. */
  public static String thisProgram() {
    return Objects.requireNonNullElse(
        RecordHeader.class.getPackage().getImplementationVersion(), "(not packaged)");
  }

  /** The format comes first, so that even a record cut very short is known for one. */
  void putIn(UlogWriter ulog) {
    ulog.info(FORMAT_KEY, FORMAT_VERSION);
    ulog.info("sys_name", "Standoff");
    ulog.info(PROGRAM, program);
    ulog.info(REVISION, revision);
    ulog.info(TITLE, title);
    ulog.info(SCHEME, scheme.toString());
    if (simulated != null) {
      ulog.info(SEED, Long.toString(simulated.seed));
      ulog.info(FAULTS, String.join(" ", simulated.faults));
    }
    ulog.info(SETTINGS, settings);
  }

  static RecordHeader of(Map<String, String> info) {
    String program = Untrusted.printable(info.getOrDefault(PROGRAM, "(unknown)"));
    String format = info.getOrDefault(FORMAT_KEY, "");
    if (!format.equals(Integer.toString(FORMAT_VERSION))) {
      throw new InputException(
          "It is a flight record of format %s, from Standoff %s, and this Standoff reads up to format %s. Open it with that version or a later one."
              .formatted(Untrusted.printable(format), program, FORMAT_VERSION));
    }
    Optional<Scheme> scheme =
        Arrays.stream(Scheme.values()).filter(s -> s.toString().equals(info.get(SCHEME))).findAny();
    String settings = info.get(SETTINGS);
    if (settings == null || scheme.isEmpty()) {
      throw new InputException(
          "Its header lacks the settings or a known scheme. It is damaged, or needs Standoff %s."
              .formatted(program));
    }
    String title = Untrusted.printable(info.getOrDefault(TITLE, ""));
    return new RecordHeader(
        program, revisionIn(info), title, settings, scheme.get(), simulatedBy(info));
  }

  /** The first revision did not name itself. */
  private static int revisionIn(Map<String, String> info) {
    try {
      return Integer.parseInt(info.getOrDefault(REVISION, "1"));
    } catch (NumberFormatException e) {
      throw new InputException("Its header is damaged: the revision is not a number.", e);
    }
  }

  private static @Nullable Simulated simulatedBy(Map<String, String> info) {
    String seed = info.get(SEED);
    String faults = Untrusted.printable(info.getOrDefault(FAULTS, ""));
    try {
      return seed == null
          ? null
          : new Simulated(
              Long.parseLong(seed), faults.isEmpty() ? List.of() : List.of(faults.split(" ")));
    } catch (NumberFormatException e) {
      throw new InputException("Its header is damaged: the seed is not a number.", e);
    }
  }
}
