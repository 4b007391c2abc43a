package dev.standoff.sim;

import dev.standoff.Released;
import java.util.List;

/**
 * What the audit of one simulated flight found. Distances are true ones, in metres.
 *
 * @param inRange the share of the time with the target within camera range
 * @param closest the least distance to the target
 * @param closestAnswerable the least while the flight was inside the envelope; infinite if it never
 *     was
 * @param violations the first breach of each safety rule, in words
 * @param outsideEnvelope each way in which the flight left the envelope at some time, in words
 * @param lostOutsideEnvelope which of those held when the separation was first lost outside the
 *     envelope; empty if it never was
 */
@Released
public record Findings(
    double inRange,
    double closest,
    double closestAnswerable,
    List<String> violations,
    List<String> outsideEnvelope,
    List<String> lostOutsideEnvelope) {

  /** The findings of a flight that stayed inside the envelope. */
  public Findings(
      double inRange, double closest, double closestAnswerable, List<String> violations) {
    this(inRange, closest, closestAnswerable, violations, List.of(), List.of());
  }
}
