package dev.standoff.control;

import dev.standoff.predict.Observation;
import io.reactivex.rxjava3.core.Flowable;

/** The port to whatever sees the target. */
public interface TargetSource {
  /** The frames that observations can come in. */
  enum Frame {
    /** Fixed to the ground, with the take-off point as its origin: the frame of files and fence. */
    MISSION,
    /** The frame of {@link Telemetry}, which jumps when the estimator resets. */
    AUTOPILOT
  }

  /** A sighting, and the frame of its position. */
  record Sighting(Observation observation, Frame frame) {}

  /** Sightings as they arrive, on any thread. Completes only when no more can come. */
  Flowable<Sighting> sightings();
}
