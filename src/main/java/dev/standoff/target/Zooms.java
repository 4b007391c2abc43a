package dev.standoff.target;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The fields of view that MAVLink cameras have lately reported. */
final class Zooms {
  /** Seconds for which one holds: a few reports missed, at the usual one a second. */
  private static final double FRESH_S = 5;

  private static final int MOST_CAMERAS = 16;

  private record Heard(Optics optics, double time) {}

  private final Map<Integer, Heard> byCamera = new HashMap<>();
  private boolean lapsed;

  void put(Parsed.Zoom zoom, double now) {
    forgetStale(now);
    if (byCamera.size() < MOST_CAMERAS || byCamera.containsKey(zoom.camera())) {
      byCamera.put(zoom.camera(), new Heard(zoom.optics(), now));
    }
  }

  /**
   * This camera's own; or else that of the only camera on its vehicle that reports one, as a
   * computer may do the tracking in another component's video.
   */
  Optional<Optics> of(int camera, double now) {
    forgetStale(now);
    List<Integer> fitting =
        byCamera.containsKey(camera)
            ? List.of(camera)
            : byCamera.keySet().stream().filter(other -> other >> 8 == camera >> 8).toList();
    return fitting.size() == 1
        ? Optional.ofNullable(byCamera.get(fitting.get(0))).map(Heard::optics)
        : Optional.empty();
  }

  /** Whether one has ever been too old. */
  boolean hasLapsed() {
    return lapsed;
  }

  private void forgetStale(double now) {
    lapsed |= byCamera.values().removeIf(heard -> Math.abs(now - heard.time()) > FRESH_S);
  }
}
