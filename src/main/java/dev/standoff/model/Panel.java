package dev.standoff.model;

import dev.standoff.Released;
import dev.standoff.input.Setting;
import java.time.OffsetDateTime;
import net.e175.klaus.solarpositioning.DeltaT;
import net.e175.klaus.solarpositioning.Grena3;

/** The solar panel, and the sun that it sees. */
@Released
public record Panel(
    @Setting(key = "area_m2", doc = "Area of the panel; 0 for none.", max = 100) double area,
    @Setting(key = "efficiency", doc = "Share of the light that becomes power.", max = 1)
        double efficiency,
    @Setting(key = "irradiance_w_m2", doc = "Sunlight above the atmosphere.", max = 2000)
        double irradiance,
    @Setting(
            key = "extinction",
            doc = "Atmospheric extinction, alpha; more under cloud.",
            max = 100)
        double extinction,
    @Setting(
            key = "latitude_deg",
            doc = "Latitude of the flight, for the sun's height.",
            min = -90,
            max = 90)
        double latitudeDeg,
    @Setting(key = "longitude_deg", doc = "Longitude of the flight.", min = -180, max = 180)
        double longitudeDeg,
    @Setting(
            key = "time",
            doc = "Time of the flight, as 2026-06-21T12:00:00Z; empty for a sun overhead.")
        String time) {

  /** The harvest under this panel's sun, which is taken to stand still for the flight. */
  public Sunlight sunlight() {
    double cosZenith = 1;
    if (!time.isEmpty()) {
      var when = OffsetDateTime.parse(time).toZonedDateTime();
      double deltaT = DeltaT.estimate(when.toLocalDate());
      var sun = Grena3.calculateSolarPosition(when, latitudeDeg, longitudeDeg, deltaT);
      cosZenith = StrictMath.cos(Math.toRadians(sun.zenithAngle()));
    }
    return cosZenith > 0
        ? new Sunlight(efficiency * area * irradiance, extinction / cosZenith)
        : new Sunlight(0, 0);
  }
}
