package dev.standoff.target;

import io.dronefleet.mavlink.ardupilotmega.ArdupilotmegaDialect;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** Counts what a MAVLink source sends, to say once what that was if the target is never in it. */
final class MavlinkCensus {
  static final int PATIENCE_S = 5;

  private static final int MOST_KINDS = 256;
  private static final int MOST_NAMED = 6;

  private final String source;
  private final Tally tally;
  private final Supplier<List<HeardAircraft>> aircraft;
  private final Map<Integer, Long> messages = new HashMap<>();
  private long bytes;
  private double since = Double.NaN;
  private boolean done;

  MavlinkCensus(String source, Tally tally, Supplier<List<HeardAircraft>> aircraft) {
    this.source = source;
    this.tally = tally;
    this.aircraft = aircraft;
  }

  void message(int id) {
    if (!done && (messages.size() < MOST_KINDS || messages.containsKey(id))) {
      messages.merge(id, 1L, Long::sum);
    }
  }

  /** Counts this many bytes, which have arrived by this time in seconds on any steady clock. */
  void input(int count, double time) {
    if (done || (count == 0 && bytes == 0)) {
      return;
    }
    since = bytes == 0 ? time : since;
    bytes += count;
    if (time - since >= PATIENCE_S) {
      done = true;
      if (tally.counts().accepted() == 0 && !isOnlyACamera()) {
        tally.sayOnce(
            "%s has been heard for %s s, with no usable position of the target. %s"
                .formatted(source, PATIENCE_S, findings()));
      }
    }
  }

  /** A camera may see nothing for a long time, and what it cannot place has been explained. */
  private boolean isOnlyACamera() {
    List<HeardAircraft> heard = aircraft.get();
    return heard.size() == 1 && heard.get(0).role() == HeardAircraft.Role.CAMERA;
  }

  private String findings() {
    if (messages.isEmpty()) {
      return "None of its %s bytes made a MAVLink frame. Check the sender's format and baud rate."
          .formatted(bytes);
    }
    List<String> kinds =
        messages.entrySet().stream()
            .sorted(Map.Entry.comparingByValue(Comparator.reverseOrder()))
            .map(kind -> kind.getValue() + " " + name(kind.getKey()))
            .toList();
    List<String> ids =
        aircraft.get().stream()
            .filter(it -> it.role() != HeardAircraft.Role.CAMERA)
            .map(HeardAircraft::id)
            .toList();
    String advice =
        ids.isEmpty()
            ? "A position comes in GLOBAL_POSITION_INT, FOLLOW_TARGET, ADSB_VEHICLE,"
                + " OPEN_DRONE_ID_LOCATION or OPEN_DRONE_ID_MESSAGE_PACK. A camera sends"
                + " CAMERA_TRACKING_IMAGE_STATUS or _GEO_STATUS while it tracks."
            : "Aircraft: " + some(ids) + ". See target.id, and check --target.";
    return "Messages: %s. So far %s. %s".formatted(some(kinds), tally.counts().describe(), advice);
  }

  private static String some(List<String> all) {
    return all.stream().limit(MOST_NAMED).collect(Collectors.joining(", "))
        + (all.size() > MOST_NAMED ? " and " + (all.size() - MOST_NAMED) + " more" : "");
  }

  /** As the definitions spell it. ArduPilot's dialect includes the common one. */
  private static String name(int id) {
    Class<?> type = new ArdupilotmegaDialect().resolve(id);
    return type == null
        ? "of message " + id
        : type.getSimpleName().replaceAll("(?<=.)(?=[A-Z])", "_").toUpperCase(Locale.ROOT);
  }
}
