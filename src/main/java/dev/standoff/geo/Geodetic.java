package dev.standoff.geo;

/** A place on the WGS 84 ellipsoid. The height's datum is for whoever holds it to state. */
public record Geodetic(double latitudeDeg, double longitudeDeg, double height) {
  public boolean isValid() {
    return Math.abs(latitudeDeg) <= 90 && Math.abs(longitudeDeg) <= 180 && Double.isFinite(height);
  }
}
