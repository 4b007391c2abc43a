package dev.standoff.target;

import java.util.List;
import java.util.regex.Pattern;

/**
 * Who a report is of. All of it is printable, and is compared without regard to case.
 *
 * @param address the sender's own id: a system id, or a MAC or ICAO address; empty if it has none
 * @param serial the aircraft's serial number, which its transmitters share; empty if not yet heard
 * @param aliases other names that it answers to, such as a call sign, which need not be its alone
 */
record AircraftId(String address, String serial, List<String> aliases) {
  private static final Pattern MAC = Pattern.compile("\\p{XDigit}{2}([:-]\\p{XDigit}{2}){5}");

  static AircraftId of(String address) {
    return new AircraftId(address, "", List.of());
  }

  /** The name that people know it by. */
  String name() {
    return serial.isEmpty() ? address : serial;
  }

  boolean isSameAircraftAs(AircraftId other) {
    boolean bySerial = !serial.isEmpty() && !other.serial.isEmpty();
    return bySerial
        ? serial.equalsIgnoreCase(other.serial)
        : address.equalsIgnoreCase(other.address);
  }

  /** Whether this is any of its names. A MAC address may be written with colons or hyphens. */
  boolean answersTo(String name) {
    return isCalled(name) || (MAC.matcher(name).matches() && isCalled(name.replaceAll("[:-]", "")));
  }

  private boolean isCalled(String name) {
    return name.equalsIgnoreCase(address)
        || name.equalsIgnoreCase(serial)
        || aliases.stream().anyMatch(name::equalsIgnoreCase);
  }
}
