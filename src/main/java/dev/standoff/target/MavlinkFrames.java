package dev.standoff.target;

import dev.standoff.target.Parsed.Refusal;
import io.dronefleet.mavlink.annotations.MavlinkMessageInfo;
import io.dronefleet.mavlink.common.AdsbVehicle;
import io.dronefleet.mavlink.common.FollowTarget;
import io.dronefleet.mavlink.common.GlobalPositionInt;
import io.dronefleet.mavlink.common.OpenDroneIdLocation;
import io.dronefleet.mavlink.protocol.MavlinkPacket;
import io.dronefleet.mavlink.serialization.payload.MavlinkPayloadDeserializer;
import io.dronefleet.mavlink.serialization.payload.reflection.ReflectionPayloadDeserializer;
import java.util.Arrays;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds the position reports among a datagram's MAVLink 1 and 2 frames. */
final class MavlinkFrames {
  private static final int V1_MAGIC = 0xFE;
  private static final int V2_MAGIC = 0xFD;
  private static final int V1_OVERHEAD = 8;
  private static final int V2_OVERHEAD = 12;
  private static final int SIGNATURE = 13;
  private static final int FLAG_SIGNED = 1;
  private static final int LONGEST_PAYLOAD = 255;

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

    Parsed read(MavlinkPacket packet) {
      // MAVLink 2 leaves out a payload's trailing zeros.
      byte[] payload = Arrays.copyOf(packet.getPayload(), LONGEST_PAYLOAD);
      return reader.apply(PAYLOADS.deserialize(payload, type), packet.getSystemId());
    }
  }

  private MavlinkFrames() {}

  /** Other messages are passed over. Damage is reported once, and the frames after it are read. */
  static void parse(byte[] datagram, Consumer<Parsed> out) {
    boolean damaged = false;
    int at = 0;
    while (at < datagram.length) {
      int length = frameLength(datagram, at);
      if (length > 0 && read(Arrays.copyOfRange(datagram, at, at + length), out)) {
        at += length;
      } else {
        damaged = true;
        at++;
      }
    }
    if (damaged) {
      out.accept(new Refusal(Drop.MALFORMED, "a datagram is not whole, intact MAVLink frames"));
    }
  }

  /** Zero unless a whole frame, with no flag that we do not know, starts here. */
  private static int frameLength(byte[] bytes, int at) {
    if (bytes.length - at < V1_OVERHEAD) {
      return 0;
    }
    int magic = Byte.toUnsignedInt(bytes[at]);
    int payload = Byte.toUnsignedInt(bytes[at + 1]);
    int flags = bytes[at + 2];
    int length = 0;
    if (magic == V1_MAGIC) {
      length = V1_OVERHEAD + payload;
    } else if (magic == V2_MAGIC && (flags & ~FLAG_SIGNED) == 0) {
      length = V2_OVERHEAD + payload + (flags == FLAG_SIGNED ? SIGNATURE : 0);
    }
    return at + length <= bytes.length ? length : 0;
  }

  /** False if the frame claims to be a report and fails its checksum. */
  private static boolean read(byte[] frame, Consumer<Parsed> out) {
    MavlinkPacket packet =
        Byte.toUnsignedInt(frame[0]) == V1_MAGIC
            ? MavlinkPacket.fromV1Bytes(frame)
            : MavlinkPacket.fromV2Bytes(frame);
    Message<?> message = MESSAGES.get(packet.getMessageId());
    if (message == null) {
      return true;
    }
    boolean intact = packet.validateCrc(message.info().crc());
    if (intact) {
      out.accept(message.read(packet));
    }
    return intact;
  }
}
