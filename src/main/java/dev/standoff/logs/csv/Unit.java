package dev.standoff.logs.csv;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The units that a CSV header may name. The first spelling of each is the one shown to users. */
enum Unit {
  SECOND(Kind.TIME, "1", "s sec secs second seconds"),
  MILLISECOND(Kind.TIME, "1e-3", "ms msec millis millisecond milliseconds"),
  MICROSECOND(Kind.TIME, "1e-6", "us usec micros microsecond microseconds"),
  NANOSECOND(Kind.TIME, "1e-9", "ns nsec nanos nanosecond nanoseconds"),
  MINUTE(Kind.TIME, "60", "min minute minutes"),
  HOUR(Kind.TIME, "3600", "h hour hours"),
  DAY(Kind.TIME, "86400", "d day days"),
  METRE(Kind.LENGTH, "1", "m metre metres meter meters"),
  FOOT(Kind.LENGTH, "0.3048", "ft foot feet"),
  KILOMETRE(Kind.LENGTH, "1e3", "km kilometre kilometres kilometer kilometers"),
  DECIMETRE(Kind.LENGTH, "0.1", "dm"),
  CENTIMETRE(Kind.LENGTH, "1e-2", "cm centimetre centimetres centimeter centimeters"),
  MILLIMETRE(Kind.LENGTH, "1e-3", "mm millimetre millimetres millimeter millimeters"),
  DEGREE(Kind.ANGLE, "1", "deg degree degrees dd"),
  RADIAN(Kind.ANGLE, "57.29577951308232", "rad radian radians"),
  DEGREE_E7(Kind.ANGLE, "1e-7", "dege7 e7 1e7"),
  VOLT(Kind.VOLTAGE, "1", "v volt volts"),
  MILLIVOLT(Kind.VOLTAGE, "1e-3", "mv"),
  AMPERE(Kind.CURRENT, "1", "a amp amps ampere amperes"),
  MILLIAMPERE(Kind.CURRENT, "1e-3", "ma"),
  CENTIAMPERE(Kind.CURRENT, "1e-2", "ca"),
  METRE_PER_SECOND(Kind.SPEED, "1", "mps"),
  FOOT_PER_SECOND(Kind.SPEED, "0.3048", "fps"),
  KILOMETRE_PER_HOUR(Kind.SPEED, "0.2777777777777778", "kmh kph"),
  MILE_PER_HOUR(Kind.SPEED, "0.44704", "mph"),
  KNOT(Kind.SPEED, "0.5144444444444444", "kn kt knots");

  /** What a unit measures. */
  enum Kind {
    TIME,
    LENGTH,
    ANGLE,
    VOLTAGE,
    CURRENT,
    SPEED;

    String choices() {
      return Arrays.stream(Unit.values())
          .filter(unit -> unit.kind == this)
          .map(unit -> unit.spellings().get(0))
          .collect(Collectors.joining(", "));
    }
  }

  private static final Map<String, Unit> BY_SPELLING = new HashMap<>();

  static {
    for (Unit unit : values()) {
      unit.spellings().forEach(word -> BY_SPELLING.put(word, unit));
    }
  }

  final Kind kind;

  /** One of this unit in seconds, metres, degrees, volts, amperes or metres a second. */
  final BigDecimal size;

  private final String spellings;

  Unit(Kind kind, String size, String spellings) {
    this.kind = kind;
    this.size = new BigDecimal(size);
    this.spellings = spellings;
  }

  static @Nullable Unit named(String word) {
    return BY_SPELLING.get(word);
  }

  private List<String> spellings() {
    return List.of(spellings.split(" "));
  }
}
