package dev.standoff.px4;

import static dev.standoff.px4.Eventually.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import io.dronefleet.mavlink.MavlinkConnection;
import io.dronefleet.mavlink.common.AdsbVehicle;
import io.dronefleet.mavlink.common.CameraFovStatus;
import io.dronefleet.mavlink.common.CameraTrackingGeoStatus;
import io.dronefleet.mavlink.common.CameraTrackingImageStatus;
import io.dronefleet.mavlink.common.OpenDroneIdLocation;
import io.reactivex.rxjava3.subscribers.TestSubscriber;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class RelayedTrafficTest {
  private final FakeServer server = new FakeServer();
  private final Px4Link link = PreflightTest.connect(server);
  private final TestSubscriber<byte[]> frames = link.traffic().test();

  @AfterEach
  void close() {
    link.close();
    server.close();
  }

  /** The next frame, as another MAVLink library reads it. */
  private <T> T relayed(Class<T> type, String name, int component, String json) throws IOException {
    int before = frames.values().size();
    server.relay(name, component, json);
    eventually(name, () -> frames.values().size() > before);
    var in = new ByteArrayInputStream(frames.values().get(before));
    var message = MavlinkConnection.create(in, OutputStream.nullOutputStream()).next();
    assertThat(message.getOriginComponentId()).isEqualTo(component);
    return type.cast(message.getPayload());
  }

  @Test
  void passesOnOtherAircraftButNotTheVehiclesOwnRemoteId() throws IOException {
    server.relay("OPEN_DRONE_ID_LOCATION", 1, "{'latitude':1}");
    server.relay("ADSB_VEHICLE", 1, "{'callsign':'A'B'}");

    assertThat(
            relayed(
                AdsbVehicle.class,
                "ADSB_VEHICLE",
                1,
                "{'lon':-85,'ver_velocity':-2,'callsign':'N1','tslc':3}"))
        .extracting(m -> m.lon(), m -> m.verVelocity(), m -> m.callsign(), m -> m.tslc())
        .containsExactly(-85, -2, "N1", 3);
    OpenDroneIdLocation location =
        relayed(
            OpenDroneIdLocation.class,
            "OPEN_DRONE_ID_LOCATION",
            236,
            "{'height':20.5,'id_or_mac':[255,7]}");
    assertThat(location.height()).isEqualTo(20.5f);
    assertThat(location.idOrMac()).startsWith(-1, 7, 0);
  }

  @Test
  void passesOnTheCamera() throws IOException {
    assertThat(
            relayed(
                CameraTrackingImageStatus.class,
                "CAMERA_TRACKING_IMAGE_STATUS",
                100,
                "{'point_x':null,'rec_bottom_y':0.75,'tracking_mode':2}"))
        .extracting(m -> m.pointX(), m -> m.recBottomY(), m -> m.trackingMode().value())
        .containsExactly(Float.NaN, 0.75f, 2);
    assertThat(
            relayed(
                CameraTrackingGeoStatus.class,
                "CAMERA_TRACKING_GEO_STATUS",
                100,
                "{'lat':474000001,'vel_d':-1.5,'tracking_status':1}"))
        .extracting(m -> m.lat(), m -> m.velD(), m -> m.trackingStatus().value())
        .containsExactly(474000001, -1.5f, 1);
    assertThat(
            relayed(CameraFovStatus.class, "CAMERA_FOV_STATUS", 100, "{'q':[1,0,0.5,0],'vfov':40}"))
        .extracting(m -> m.q(), m -> m.vfov())
        .containsExactly(List.of(1f, 0f, 0.5f, 0f), 40f);
  }
}
