package dev.standoff.logs.csv;

import java.util.Locale;

/**
 * What a CSV column can mean. Each role has the names that it goes by, and the endings that suggest
 * it after any prefix: both best first, and spelled as {@link Heading} has them.
 */
enum Role {
  T(
      Unit.Kind.TIME,
      "t time flytime flighttime elapsed elapsedtime timeelapsed timeboot timesinceboot timestamp"
          + " offsettime datetime updatetime date zeit temps tiempo",
      "timestamp stamp datetime time"),
  X(
      Unit.Kind.LENGTH,
      "x east easting xeast eastx positionx posx xposition xpos localx px tx e",
      "positionx posx translationx locationx pointx"),
  Y(
      Unit.Kind.LENGTH,
      "y north northing ynorth northy positiony posy yposition ypos localy py ty n",
      "positiony posy translationy locationy pointy"),
  LAT(
      Unit.Kind.ANGLE,
      "latitude lat latituden latn latitudenorth positionlat coord0",
      "latitude lat"),
  LON(
      Unit.Kind.ANGLE,
      "longitude lon lng long longitudee lone longitudeeast positionlong longtitude coord1",
      "longitude lon lng long"),
  /** Both angles in one cell. */
  LATLON(
      Unit.Kind.ANGLE,
      "latlon latlng latlong latitudelongitude gpslatlon gps position location coordinates coords geometry wkt",
      ""),
  LONLAT(Unit.Kind.ANGLE, "lonlat lnglat longlat longitudelatitude gpslonlat", ""),
  Z(
      Unit.Kind.LENGTH,
      "z up zup upz positionz posz zposition zpos localz pz tz heightabovetakeoff height"
          + " relativealtitude relativealt altituderelative relalt altitude alt"
          + " altitudeabovesealevel barometricaltitude elevation elev ele u h",
      "positionz posz translationz locationz pointz relativealt relalt height altitude alt galt"
          + " barometer elevation"),
  DOWN(Unit.Kind.LENGTH, "down zdown downz", ""),
  VOLTAGE(
      Unit.Kind.VOLTAGE,
      "batteryvoltage voltage voltagebattery batteryvolts vbat vbatlatest vfas volt",
      ""),
  CURRENT(
      Unit.Kind.CURRENT,
      "batterycurrent current currentbattery ibat amperage amperagelatest curr",
      ""),
  AIRSPEED(Unit.Kind.SPEED, "trueairspeed airspeed", ""),
  SPEED(Unit.Kind.SPEED, "groundspeed horizontalspeed hspeed speed", ""),
  VX(Unit.Kind.SPEED, "vx velocityx velx xspeed", ""),
  VY(Unit.Kind.SPEED, "vy velocityy vely yspeed", "");

  final Unit.Kind kind;
  private final String names;
  private final String endings;

  Role(Unit.Kind kind, String names, String endings) {
    this.kind = kind;
    this.names = " " + names + " ";
    this.endings = " " + endings + " ";
  }

  /** Lower for a better name of this role, and negative for a word that is none. */
  int rank(String name) {
    return names.indexOf(" " + name + " ");
  }

  /** The same for the end of a name. */
  int endingRank(String ending) {
    return endings.indexOf(" " + ending + " ");
  }

  /** Whether a track depends on this column, so that doubt about it has to be settled. */
  boolean isEssential() {
    return kind == Unit.Kind.TIME || kind == Unit.Kind.LENGTH || kind == Unit.Kind.ANGLE;
  }

  /** Its name in {@code --columns}. */
  String key() {
    return name().toLowerCase(Locale.ROOT);
  }
}
