package dev.standoff.control;

import dev.standoff.predict.Observation;
import io.reactivex.rxjava3.core.Flowable;
import org.jspecify.annotations.Nullable;

/** The port to whatever sees the target. */
public interface TargetSource {
  /** The frames that observations can come in. */
  enum Frame {
    /** Fixed to the ground, with the take-off point as its origin: the frame of files and fence. */
    MISSION,
    /** The frame of {@link Telemetry}, which jumps when the estimator resets. */
    AUTOPILOT
  }

  /**
   * A sighting, and the frame of its position.
   *
   * @param aircraft {@link #TARGET}, or a number that the source keeps for one other aircraft
   * @param sightline null unless a sensor on board made the sighting
   */
  record Sighting(
      Observation observation, Frame frame, int aircraft, @Nullable Sightline sightline) {
    /** The aircraft that is locked on. Without ids, every report is offered as this one. */
    public static final int TARGET = 0;

    /** A position that an aircraft has reported, or that was measured from elsewhere. */
    public Sighting(Observation observation, Frame frame, int aircraft) {
      this(observation, frame, aircraft, null);
    }

    /** A sighting of the target. */
    public Sighting(Observation observation, Frame frame) {
      this(observation, frame, TARGET);
    }

    /** The sightline, if its direction came from a place in the picture. */
    @Nullable Sightline pictureLine() {
      return sightline != null && sightline.fromPicture() ? sightline : null;
    }
  }

  /** Sightings as they arrive, on any thread. Completes only when no more can come. */
  Flowable<Sighting> sightings();
}
