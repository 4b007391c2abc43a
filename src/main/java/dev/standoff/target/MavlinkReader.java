package dev.standoff.target;

import dev.standoff.mavlink.MavlinkFrame;
import dev.standoff.mavlink.MavlinkFramer;
import dev.standoff.target.Parsed.Refusal;
import io.dronefleet.mavlink.annotations.MavlinkMessageInfo;
import io.dronefleet.mavlink.common.AdsbVehicle;
import io.dronefleet.mavlink.common.CameraFovStatus;
import io.dronefleet.mavlink.common.CameraTrackingGeoStatus;
import io.dronefleet.mavlink.common.CameraTrackingImageStatus;
import io.dronefleet.mavlink.common.FollowTarget;
import io.dronefleet.mavlink.common.GlobalPositionInt;
import io.dronefleet.mavlink.common.OpenDroneIdBasicId;
import io.dronefleet.mavlink.common.OpenDroneIdLocation;
import io.dronefleet.mavlink.common.OpenDroneIdMessagePack;
import io.dronefleet.mavlink.common.OpenDroneIdSystem;
import io.dronefleet.mavlink.minimal.Heartbeat;
import io.dronefleet.mavlink.serialization.payload.MavlinkPayloadDeserializer;
import io.dronefleet.mavlink.serialization.payload.reflection.ReflectionPayloadDeserializer;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.IntConsumer;

/** Finds the positions and sightings in one source's MAVLink. Other messages are passed over. */
final class MavlinkReader {
  private static final MavlinkPayloadDeserializer PAYLOADS = new ReflectionPayloadDeserializer();

  private final Map<Integer, Integer> crcExtras = new HashMap<>();
  private final Map<Integer, Consumer<MavlinkFrame>> handlers = new HashMap<>();
  private final Consumer<Parsed> out;
  private final IntConsumer heard;

  /** {@code heard} is told the id of every message, read or not. */
  MavlinkReader(Consumer<Parsed> out, IntConsumer heard) {
    this.out = out;
    this.heard = heard;
    RemoteId remoteId = new RemoteId();
    on(GlobalPositionInt.class, (m, f) -> out.accept(MavlinkReports.globalPosition(m, f.system())));
    on(FollowTarget.class, (m, f) -> out.accept(MavlinkReports.followTarget(m, f.system())));
    on(AdsbVehicle.class, (m, f) -> out.accept(MavlinkReports.adsb(m)));
    on(OpenDroneIdLocation.class, (m, f) -> out.accept(remoteId.location(m, f)));
    on(OpenDroneIdMessagePack.class, (m, f) -> remoteId.pack(m, f, out));
    on(OpenDroneIdBasicId.class, remoteId::basicId);
    on(OpenDroneIdSystem.class, remoteId::system);
    on(Heartbeat.class, remoteId::heartbeat);
    on(CameraTrackingImageStatus.class, (m, f) -> out.accept(CameraMessages.imageStatus(m, f)));
    on(CameraTrackingGeoStatus.class, (m, f) -> out.accept(CameraMessages.geoStatus(m, f)));
    on(CameraFovStatus.class, (m, f) -> CameraMessages.fovStatus(m, f).ifPresent(out));
  }

  /** Reads a datagram, which holds whole frames. */
  void read(byte[] datagram) {
    try {
      read(new ByteArrayInputStream(datagram));
    } catch (IOException e) {
      throw new UncheckedIOException("an array cannot fail to be read", e);
    }
  }

  /** Reads until the stream ends. Damage is reported, and the frames after it are read. */
  void read(InputStream in) throws IOException {
    MavlinkFramer framer = MavlinkFramer.ofLink(in, crcExtras, heard);
    long reported = 0;
    for (MavlinkFrame frame = framer.next(); frame != null; frame = framer.next()) {
      if (framer.damagedBytes() > reported) {
        reported = framer.damagedBytes();
        reportDamage();
      }
      heard.accept(frame.message());
      Objects.requireNonNull(handlers.get(frame.message())).accept(frame);
    }
    if (framer.wasCut() || framer.damagedBytes() > reported) {
      reportDamage();
    }
  }

  private void reportDamage() {
    out.accept(new Refusal(Drop.MALFORMED, "some input is not whole, intact MAVLink frames"));
  }

  private <T> void on(Class<T> type, BiConsumer<T, MavlinkFrame> handler) {
    MavlinkMessageInfo info = type.getAnnotation(MavlinkMessageInfo.class);
    crcExtras.put(info.id(), info.crc());
    handlers.put(
        info.id(),
        frame -> handler.accept(PAYLOADS.deserialize(frame.payload().array(), type), frame));
  }
}
