package dev.standoff.report;

import static dev.standoff.report.Decimals.fixed;

import dev.standoff.geo.Angles;
import dev.standoff.geo.Attitude;
import dev.standoff.geo.Vec3;
import dev.standoff.model.Camera;
import java.io.Closeable;
import java.io.IOException;
import java.io.Writer;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Streams {@code trajectory.csv}. No cell holds free text, so none needs quoting. */
final class TrajectoryCsv implements Closeable {
  private static final String HEADER =
      "t,x,y,z,target_x,target_y,target_z,set_x,set_y,set_z,state,"
          + "vx,vy,vz,distance_m,ground_distance_m,power_w,battery_j,giving_way";

  private static final String CAMERA_HEADER =
      ",camera_yaw_deg,camera_pitch_deg,camera_fov_deg,in_frame";

  /** Enough for a plan to be scored from the file to a hundredth of a joule. */
  private static final int POSITION_PLACES = 7;

  /** The most rows that a killed process can lose. */
  private static final int ROWS_PER_FLUSH = 5;

  private final Writer out;
  private final double fovDeg;
  private boolean hasCamera;
  private boolean hasHeader;
  private long rows;

  TrajectoryCsv(Writer out, Camera camera) {
    this.out = out;
    fovDeg = camera.fovDeg();
  }

  /** Before the first row, gives the file the camera's columns even if that row has no camera. */
  void expectCamera() {
    hasCamera |= !hasHeader;
  }

  private void writeHeader() throws IOException {
    if (!hasHeader) {
      hasHeader = true;
      out.write(HEADER + (hasCamera ? CAMERA_HEADER : "") + "\n");
    }
  }

  void add(Reading reading) throws IOException {
    Frame frame = reading.frame();
    if (frame.camera() != null) {
      expectCamera();
    }
    writeHeader();
    StringJoiner row = new StringJoiner(",", "", "\n");
    row.add(fixed(frame.time(), 3));
    add(row, frame.position(), POSITION_PLACES);
    add(row, frame.target(), POSITION_PLACES);
    add(row, frame.setpoint(), POSITION_PLACES);
    row.add(frame.state().toString());
    add(row, frame.velocity(), 4);
    row.add(fixed(reading.distance(), 4)).add(fixed(reading.groundDistance(), 4));
    row.add(fixed(reading.power(), 3))
        .add(fixed(frame.battery(), 3))
        .add(frame.gaveWay() ? "1" : "0");
    if (hasCamera) {
      row.add(cameraCells(reading));
    }
    out.write(row.toString());
    if (++rows % ROWS_PER_FLUSH == 0) {
      out.flush();
    }
  }

  private String cameraCells(Reading reading) {
    Attitude camera = reading.frame().camera();
    if (camera == null) {
      return ",,,0";
    }
    double compass = 180 + Math.toDegrees(Angles.wrap(-Math.PI / 2 - camera.yaw()));
    return String.join(
        ",",
        fixed(compass, 3),
        fixed(Math.toDegrees(camera.pitch()), 3),
        fixed(fovDeg, 3),
        reading.spot().inFrame() ? "1" : "0");
  }

  private static void add(StringJoiner row, @Nullable Vec3 vector, int places) {
    Vec3 cells = vector == null ? Frame.UNKNOWN : vector;
    row.add(fixed(cells.x(), places)).add(fixed(cells.y(), places)).add(fixed(cells.z(), places));
  }

  @Override
  public void close() throws IOException {
    try (out) {
      writeHeader();
    }
  }
}
