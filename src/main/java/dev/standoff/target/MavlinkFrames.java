package dev.standoff.target;

import dev.standoff.mavlink.MavlinkFrame;
import dev.standoff.mavlink.MavlinkFramer;
import dev.standoff.target.Parsed.Refusal;
import io.dronefleet.mavlink.annotations.MavlinkMessageInfo;
import io.dronefleet.mavlink.common.AdsbVehicle;
import io.dronefleet.mavlink.common.FollowTarget;
import io.dronefleet.mavlink.common.GlobalPositionInt;
import io.dronefleet.mavlink.common.OpenDroneIdLocation;
import io.dronefleet.mavlink.serialization.payload.MavlinkPayloadDeserializer;
import io.dronefleet.mavlink.serialization.payload.reflection.ReflectionPayloadDeserializer;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds the position reports among a datagram's MAVLink 1 and 2 frames. */
final class MavlinkFrames {
  private static final MavlinkPayloadDeserializer PAYLOADS = new ReflectionPayloadDeserializer();
  private static final Map<Integer, Message<?>> MESSAGES =
      Stream.<Message<?>>of(
              new Message<>(GlobalPositionInt.class, MavlinkReports::globalPosition),
              new Message<>(FollowTarget.class, MavlinkReports::followTarget),
              new Message<>(AdsbVehicle.class, (message, system) -> MavlinkReports.adsb(message)),
              new Message<>(OpenDroneIdLocation.class, MavlinkReports::remoteId))
          .collect(
              Collectors.toUnmodifiableMap(message -> message.info().id(), message -> message));

  /** A message that carries a position, and how to read it given its sender's system id. */
  private record Message<T>(Class<T> type, BiFunction<T, Integer, Parsed> reader) {
    MavlinkMessageInfo info() {
      return type.getAnnotation(MavlinkMessageInfo.class);
    }

    Parsed read(MavlinkFrame frame) {
      return reader.apply(PAYLOADS.deserialize(frame.payload().array(), type), frame.system());
    }
  }

  private static final Map<Integer, Integer> CRC_EXTRAS =
      MESSAGES.values().stream()
          .collect(Collectors.toUnmodifiableMap(m -> m.info().id(), m -> m.info().crc()));

  private MavlinkFrames() {}

  /** Other messages are passed over. Damage is reported once, and the frames after it are read. */
  static void parse(byte[] datagram, Consumer<Parsed> out) {
    MavlinkFramer framer =
        MavlinkFramer.ofLink(new ByteArrayInputStream(datagram), CRC_EXTRAS, message -> {});
    try {
      for (MavlinkFrame frame = framer.next(); frame != null; frame = framer.next()) {
        out.accept(Objects.requireNonNull(MESSAGES.get(frame.message())).read(frame));
      }
    } catch (IOException e) {
      throw new UncheckedIOException("an array cannot fail to be read", e);
    }
    if (framer.wasCut() || framer.damagedBytes() > 0) {
      out.accept(new Refusal(Drop.MALFORMED, "a datagram is not whole, intact MAVLink frames"));
    }
  }
}
