package dev.standoff.control;

import dev.standoff.geo.Attitude;
import dev.standoff.geo.Forecast;
import dev.standoff.geo.Motion;
import dev.standoff.geo.Vec3;
import dev.standoff.model.Camera;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Points the camera for one unbroken spell in offboard: at the target's forecast, or in search of
 * it.
 */
final class CameraPointer {
  private final Setup setup;
  private final Camera camera;
  private final CameraSearch search;

  /** From the monitor to what the camera should face; null until there has been something. */
  private @Nullable Vec3 look;

  private @Nullable Attitude aim;
  private double searchedAt = Double.NEGATIVE_INFINITY;

  CameraPointer(Setup setup) {
    this.setup = setup;
    camera = setup.mission().camera();
    search = new CameraSearch(setup.mission());
  }

  /**
   * Decides where to look. It leads by a tick, which is how long an aim takes to arrive.
   *
   * @param facing the camera's attitude; null if that is not known
   */
  void update(double now, Motion vehicle, @Nullable Attitude facing, TargetFusion target) {
    Vec3 from = vehicle.position().plusScaled(vehicle.velocity(), setup.tick());
    boolean unseen = target.detecting() && !target.inPicture(now);
    Vec3 glimpse = unseen ? target.glimpse(now).orElse(null) : null;
    if (glimpse != null) {
      look = glimpse.minus(from);
    } else if (target.tracked(now) || target.sought(now)) {
      Forecast.Point expected = target.whereabouts(now + setup.tick());
      if (!unseen || facing == null) {
        search.restart();
        look = expected.position().minus(from);
      } else if (Math.abs(now - searchedAt) >= setup.mission().slot() - setup.tick() / 2) {
        // The clock may have stepped back.
        look = search.next(setup.mission().slot(), from, facing, expected);
        searchedAt = now;
      }
    }
  }

  /** Where the camera needs the nose to point; null if it can turn all the way round by itself. */
  @Nullable Vec3 forNose() {
    return camera.hasGimbal()
            && (camera.mostYawDeg() >= 180
                || setup.supervisor().yaw() != SupervisorSettings.Yaw.TARGET)
        ? null
        : look;
  }

  /**
   * The gimbal's next attitude, within its limits; empty if there is none, or nothing to look at.
   */
  Optional<Attitude> forGimbal(double step, double nose, @Nullable Attitude facing) {
    if (!camera.hasGimbal() || look == null) {
      return Optional.empty();
    }
    Attitude wanted = Attitude.facing(look);
    Attitude from = aim != null ? aim : Objects.requireNonNullElse(facing, wanted);
    aim = camera.turn(from, wanted, nose, step);
    return Optional.of(aim);
  }

  /** Whether the gimbal has been given an aim. */
  boolean hasGimbal() {
    return aim != null;
  }
}
