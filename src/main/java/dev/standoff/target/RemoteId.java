package dev.standoff.target;

import dev.standoff.mavlink.MavlinkFrame;
import dev.standoff.target.Parsed.Refusal;
import dev.standoff.target.Place.Datum;
import io.dronefleet.mavlink.common.OpenDroneIdBasicId;
import io.dronefleet.mavlink.common.OpenDroneIdLocation;
import io.dronefleet.mavlink.common.OpenDroneIdMessagePack;
import io.dronefleet.mavlink.common.OpenDroneIdSystem;
import io.dronefleet.mavlink.minimal.Heartbeat;
import io.dronefleet.mavlink.minimal.MavAutopilot;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * Reads Remote ID, as single messages or in packs. A transmitter names its aircraft and its
 * take-off point apart from its position, so those are remembered by its address.
 */
final class RemoteId {
  private static final int MESSAGE_SIZE = 25;
  private static final int MOST_IN_A_PACK = 9;
  private static final int MAC_SIZE = 6;
  private static final int MOST_TRANSMITTERS = 512;

  /** The types of broadcast message that are read. */
  private static final int BASIC_ID = 0;

  private static final int LOCATION = 1;
  private static final int SYSTEM = 4;

  private static final int ID_IS_SERIAL_NUMBER = 1;
  private static final int OPERATOR_IS_AT_TAKE_OFF = 0;

  /** What one address has said besides its position. */
  private static final class Transmitter {
    private final String address;
    private final String mac;
    private String serial = "";
    private String otherId = "";
    private double takeOffAltitude = Double.NaN;

    Transmitter(String address, String mac) {
      this.address = address;
      this.mac = mac;
    }

    void identify(int type, byte[] id) {
      String name = name(id);
      if (type == ID_IS_SERIAL_NUMBER && !name.isEmpty()) {
        boolean another = !serial.isEmpty() && !serial.equals(name);
        takeOffAltitude = another ? Double.NaN : takeOffAltitude;
        otherId = another ? "" : otherId;
        serial = name;
      } else if (type > ID_IS_SERIAL_NUMBER) {
        otherId = name;
      }
    }

    /** Senders that predate the field leave it at zero. */
    void locateOperator(int type, double altitude) {
      boolean known = RemoteIdLocation.isKnown(altitude) && altitude != 0;
      takeOffAltitude = type == OPERATOR_IS_AT_TAKE_OFF && known ? altitude : Double.NaN;
    }

    Parsed report(RemoteIdLocation location, Datum geodetic) {
      AircraftId identity = new AircraftId(address, serial, List.of(mac, otherId));
      return location.report(identity, geodetic, takeOffAltitude);
    }
  }

  /** The one heard longest ago comes first. */
  private final Map<String, Transmitter> transmitters = new LinkedHashMap<>(16, 0.75f, true);

  private final BitSet px4Components = new BitSet();

  void heartbeat(Heartbeat m, MavlinkFrame frame) {
    px4Components.set(component(frame), m.autopilot().entry() == MavAutopilot.MAV_AUTOPILOT_PX4);
  }

  void basicId(OpenDroneIdBasicId m, MavlinkFrame frame) {
    transmitter(m.idOrMac(), frame).identify(m.idType().value(), m.uasId());
  }

  void system(OpenDroneIdSystem m, MavlinkFrame frame) {
    transmitter(m.idOrMac(), frame)
        .locateOperator(m.operatorLocationType().value(), m.operatorAltitudeGeo());
  }

  /** Speaking of itself, PX4 puts a height above sea level in the geodetic altitude. */
  Parsed location(OpenDroneIdLocation m, MavlinkFrame frame) {
    boolean px4Itself = px4Components.get(component(frame)) && name(m.idOrMac()).isEmpty();
    return transmitter(m.idOrMac(), frame)
        .report(RemoteIdLocation.of(m), px4Itself ? Datum.SEA_LEVEL : Datum.ELLIPSOID);
  }

  /** The positions are read last, since the pack's other messages bear on them. */
  void pack(OpenDroneIdMessagePack m, MavlinkFrame frame, Consumer<Parsed> out) {
    if (m.singleMessageSize() != MESSAGE_SIZE || m.msgPackSize() > MOST_IN_A_PACK) {
      out.accept(new Refusal(Drop.MALFORMED, "a Remote ID pack is not up to 9 times 25 bytes"));
      return;
    }
    Transmitter transmitter = transmitter(m.idOrMac(), frame);
    List<ByteBuffer> messages = new ArrayList<>();
    for (int i = 0; i < m.msgPackSize(); i++) {
      messages.add(
          ByteBuffer.wrap(m.messages())
              .slice(i * MESSAGE_SIZE, MESSAGE_SIZE)
              .order(ByteOrder.LITTLE_ENDIAN));
    }
    for (ByteBuffer message : ofType(BASIC_ID, messages)) {
      byte[] id = new byte[20];
      message.get(2, id);
      transmitter.identify(message.get(1) >> 4 & 0xF, id);
    }
    for (ByteBuffer message : ofType(SYSTEM, messages)) {
      transmitter.locateOperator(
          message.get(1) & 3, RemoteIdLocation.altitude(message.getShort(18)));
    }
    for (ByteBuffer message : ofType(LOCATION, messages)) {
      out.accept(transmitter.report(RemoteIdLocation.ofBroadcast(message), Datum.ELLIPSOID));
    }
  }

  private static List<ByteBuffer> ofType(int type, List<ByteBuffer> messages) {
    return messages.stream().filter(message -> (message.get(0) >> 4 & 0xF) == type).toList();
  }

  /** An empty address means the sender of the frame itself. */
  private Transmitter transmitter(byte[] idOrMac, MavlinkFrame frame) {
    String name = name(idOrMac);
    boolean isMac = !name.isEmpty() && unpadded(idOrMac).length <= MAC_SIZE;
    Transmitter transmitter =
        transmitters.computeIfAbsent(
            name.isEmpty() ? Integer.toString(frame.system()) : name,
            address ->
                new Transmitter(address, isMac ? hex(Arrays.copyOf(idOrMac, MAC_SIZE)) : ""));
    if (transmitters.size() > MOST_TRANSMITTERS) {
      transmitters.remove(transmitters.keySet().iterator().next());
    }
    return transmitter;
  }

  private static int component(MavlinkFrame frame) {
    return frame.system() << 8 | frame.component();
  }

  /** A serial number or address as text, or else in hexadecimal. Some pad text with spaces. */
  private static String name(byte[] padded) {
    byte[] bytes = unpadded(padded);
    String text = new String(bytes, StandardCharsets.ISO_8859_1);
    text = bytes.length > MAC_SIZE ? text.replaceFirst(" +$", "") : text;
    return text.chars().allMatch(c -> c > ' ' && c <= '~') ? text : hex(bytes);
  }

  private static byte[] unpadded(byte[] padded) {
    int length = padded.length;
    while (length > 0 && padded[length - 1] == 0) {
      length--;
    }
    return Arrays.copyOf(padded, length);
  }

  private static String hex(byte[] bytes) {
    return HexFormat.of().withUpperCase().formatHex(bytes);
  }
}
