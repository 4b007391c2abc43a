package dev.standoff.target;

import dev.standoff.geo.Vec3;
import dev.standoff.mavlink.MavlinkFrame;
import dev.standoff.target.Parsed.Kind;
import dev.standoff.target.Parsed.Refusal;
import dev.standoff.target.Parsed.Report;
import io.dronefleet.mavlink.common.CameraFovStatus;
import io.dronefleet.mavlink.common.CameraTrackingGeoStatus;
import io.dronefleet.mavlink.common.CameraTrackingImageStatus;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A tracking camera's messages, with units and unknowns as {@code common.xml} has them. */
final class CameraMessages {
  private static final int ACTIVE = 1;
  private static final int ERROR = 2;

  /** The target is hidden, and the camera predicts where it is. */
  private static final int COASTING = 8;

  private static final int MODE_POINT = 1;
  private static final int MODE_RECTANGLE = 2;
  private static final int FIRST_CAMERA_COMPONENT = 100;
  private static final int LAST_CAMERA_COMPONENT = 105;

  private CameraMessages() {}

  /** A point's radius is a share of the picture's width, and is taken for half of the target's. */
  static Parsed imageStatus(CameraTrackingImageStatus m, MavlinkFrame frame) {
    int mode = m.trackingMode().value();
    if (!sees(m.trackingStatus().value()) || (mode != MODE_POINT && mode != MODE_RECTANGLE)) {
      return new Parsed.NothingSeen();
    }
    Box box =
        mode == MODE_POINT
            ? Box.around(m.pointX(), m.pointY(), m.radius() > 0 ? 2.0 * m.radius() : 0, 0)
            : new Box(m.recTopX(), m.recTopY(), m.recBottomX(), m.recBottomY());
    if (Double.isNaN(box.centre().x() + box.centre().y()) || box.equals(new Box(0, 0, 0, 0))) {
      return new Refusal(
          Drop.NO_FIX, "the camera is tracking, and does not say where in its picture");
    }
    if (!box.isOrdered() || !box.isInPicture()) {
      return new Refusal(
          Drop.MALFORMED,
          "the camera's point or rectangle is not in shares of the picture from its top left");
    }
    Place place = new Place.InPicture(box, Double.NaN, Optics.AS_SET, "", camera(frame));
    return new Report(Kind.PICTURE, carrier(frame), Stamp.NONE, place, null, null);
  }

  static Parsed geoStatus(CameraTrackingGeoStatus m, MavlinkFrame frame) {
    if (!sees(m.trackingStatus().value())) {
      return new Parsed.NothingSeen();
    }
    return MavlinkReports.checked(
        new Report(
            Kind.GEOLOCATED,
            carrier(frame),
            Stamp.NONE,
            MavlinkReports.place(m.lat(), m.lon(), m.alt(), Place.Datum.SEA_LEVEL),
            velocity(m),
            MavlinkReports.accuracy(m.hAcc(), m.vAcc())));
  }

  /** Empty if the camera does not know its field of view. */
  static Optional<Parsed> fovStatus(CameraFovStatus m, MavlinkFrame frame) {
    return m.hfov() > 0 && m.hfov() < 180
        ? Optional.of(
            new Parsed.Zoom(carrier(frame), camera(frame), Optics.ofFields(m.hfov(), m.vfov())))
        : Optional.empty();
  }

  /** A sender that leaves the fields alone sends zeros, which no measured velocity is. */
  private static @Nullable Vec3 velocity(CameraTrackingGeoStatus m) {
    Vec3 velocity = new Vec3(m.velE(), m.velN(), -m.velD());
    return Double.isFinite(velocity.horizontalNorm()) && velocity.norm() != 0 ? velocity : null;
  }

  private static boolean sees(int status) {
    return (status & (ACTIVE | ERROR | COASTING)) == ACTIVE;
  }

  private static int camera(MavlinkFrame frame) {
    return frame.system() << 8 | frame.component();
  }

  /** A camera has the system id of the aircraft that carries it. Other senders' ids say nothing. */
  private static AircraftId carrier(MavlinkFrame frame) {
    boolean isCamera =
        frame.component() >= FIRST_CAMERA_COMPONENT && frame.component() <= LAST_CAMERA_COMPONENT;
    return AircraftId.of(isCamera ? Integer.toString(frame.system()) : "");
  }
}
