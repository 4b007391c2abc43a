package dev.standoff.target;

/**
 * An aircraft as a source has shown it so far. A figure that is not known is NaN.
 *
 * @param id printable, and fit for {@code target.id}; empty if its reports have none
 * @param kind of report, such as "Remote ID"
 * @param distance metres over the ground from the monitor
 * @param height metres above the monitor
 * @param rate new fixes a second
 * @param age of a fix on arrival: the mean, in seconds
 * @param horizontalDeviation the standard deviation in metres of its last fix, on each axis
 * @param remark why its last fix was not used, or what was assumed to use it; or empty
 */
public record HeardAircraft(
    String id,
    String kind,
    Role role,
    double distance,
    double height,
    double rate,
    double age,
    double horizontalDeviation,
    double verticalDeviation,
    String remark) {

  /** What the aircraft is taken for. */
  public enum Role {
    TARGET,
    OTHER,
    OWN,
    /** Whatever a sensor on board sees. If that is nothing, its distance is not known. */
    CAMERA
  }
}
