package dev.standoff.control;

import dev.standoff.geo.Attitude;
import dev.standoff.geo.Motion;
import dev.standoff.geo.Vec3;
import org.jspecify.annotations.Nullable;

/** Collects what happens between one {@link Output.Slot} and the next. */
final class SlotNotes {
  private final Setup setup;
  private double nextSlot;
  private Output.@Nullable Solve solve;
  private boolean deadlineMissed;
  private boolean guarded;
  private boolean gaveWay;

  SlotNotes(Setup setup) {
    this.setup = setup;
  }

  void solved(Output.Solve latest) {
    solve = latest;
  }

  void missedDeadline() {
    deadlineMissed = true;
  }

  void guarded() {
    guarded = true;
  }

  void gaveWay() {
    gaveWay = true;
  }

  /** Whether this tick is the nearest to the start of a slot. */
  boolean due(double elapsed) {
    return elapsed + setup.tick() / 2 >= nextSlot;
  }

  /** Reports the slot that begins now, and starts on the next. */
  Output.Slot close(
      double now,
      double elapsed,
      Status status,
      Motion vehicle,
      @Nullable Vec3 target,
      @Nullable Setpoint setpoint,
      double energy,
      Vec3 wind,
      @Nullable Attitude camera) {
    double slot = setup.mission().slot();
    nextSlot = (Math.floor((elapsed + setup.tick() / 2) / slot) + 1) * slot;
    var report =
        new Output.Slot(
            now,
            elapsed,
            status,
            vehicle.position(),
            vehicle.velocity(),
            target,
            setpoint,
            energy,
            solve,
            deadlineMissed,
            guarded,
            gaveWay,
            wind,
            camera);
    solve = null;
    deadlineMissed = false;
    guarded = false;
    gaveWay = false;
    return report;
  }
}
