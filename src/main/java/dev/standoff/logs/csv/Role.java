package dev.standoff.logs.csv;

import java.util.Locale;

/**
 * What a CSV column can mean, and the names it goes by: best first, as {@link Heading} has them.
 */
enum Role {
  T(
      Unit.Kind.TIME,
      "t time flytime flighttime elapsed elapsedtime timeelapsed timeboot timesinceboot timestamp"
          + " offsettime datetime updatetime date zeit temps tiempo"),
  X(Unit.Kind.LENGTH, "x east easting xeast eastx positionx posx xposition xpos localx px e"),
  Y(Unit.Kind.LENGTH, "y north northing ynorth northy positiony posy yposition ypos localy py n"),
  Z(
      Unit.Kind.LENGTH,
      "z up zup upz positionz posz zposition zpos localz pz heightabovetakeoff height"
          + " relativealtitude relativealt altituderelative relalt altitude alt"
          + " altitudeabovesealevel elevation elev ele u h"),
  DOWN(Unit.Kind.LENGTH, "down zdown downz"),
  LAT(Unit.Kind.ANGLE, "latitude lat latituden latn latitudenorth positionlat"),
  LON(Unit.Kind.ANGLE, "longitude lon lng long longitudee lone longitudeeast positionlong"),
  VOLTAGE(Unit.Kind.VOLTAGE, "batteryvoltage voltage voltagebattery batteryvolts vbat volt"),
  CURRENT(Unit.Kind.CURRENT, "batterycurrent current currentbattery ibat curr"),
  SPEED(Unit.Kind.SPEED, "groundspeed horizontalspeed hspeed speed"),
  VX(Unit.Kind.SPEED, "vx velocityx velx xspeed"),
  VY(Unit.Kind.SPEED, "vy velocityy vely yspeed");

  final Unit.Kind kind;
  private final String names;

  Role(Unit.Kind kind, String names) {
    this.kind = kind;
    this.names = " " + names + " ";
  }

  /** Lower for a better name of this role, and negative for a word that is none. */
  int rank(String name) {
    return names.indexOf(" " + name + " ");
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
