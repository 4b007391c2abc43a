package dev.standoff.px4;

import static dev.standoff.px4.Finding.Level.FAIL;
import static dev.standoff.px4.Finding.Level.OK;
import static dev.standoff.px4.Finding.Level.WARN;

import dev.standoff.control.Telemetry;
import dev.standoff.geo.Geodetic;
import dev.standoff.geo.Vec3;
import dev.standoff.input.InputException;
import dev.standoff.model.Fence;
import dev.standoff.site.GeoZone;
import dev.standoff.site.Site;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Where the vehicle may fly: the user's zones, those that the vehicle has stored, and PX4's
 * greatest distance and height from home. PX4 does not keep offboard flight inside any of them; it
 * only acts once they are broken. So they are kept whatever GF_ACTION says.
 *
 * <p>Each check brings the site up to date, and hands it on before it gives its verdict. Checks run
 * one at a time.
 */
public final class Geofence {
  private static final String SUBJECT = "geofence";

  private static final String DISTANCE = "GF_MAX_HOR_DIST";
  private static final String HEIGHT = "GF_MAX_VER_DIST";
  private static final String PREDICT = "GF_PREDICT";

  /** Metres from the ceiling up to PX4's limit, for the vehicle's error about its setpoint. */
  private static final double HEADROOM_M = 3;

  /** How much of that may go to a home that is not at the height of the take-off point. */
  private static final double HOME_ERROR_M = 1.5;

  /** The vehicle's zones, and the id that PX4 gave them just before they were read. */
  private record Stored(List<GeoZone> zones, long id) {}

  /** What a site is made from. */
  private record Basis(List<GeoZone> zones, Projection frame) {}

  private final VehicleState vehicle;
  private volatile List<GeoZone> given = List.of();

  private volatile @Nullable Stored stored;
  private volatile @Nullable Basis basis;

  /** The flight's z = 0: where the vehicle last stood, or its home if it was found armed. */
  private volatile double groundHeight = Double.NaN;

  private Site site = Site.OPEN;
  private Consumer<Site> keeper = unwatched -> {};

  Geofence(VehicleState vehicle) {
    this.vehicle = vehicle;
  }

  /** Gives the user's zones, before the first check. */
  public void include(List<GeoZone> zones) {
    given = List.copyOf(zones);
  }

  /** In the frame of {@link Telemetry}. */
  public synchronized Site site() {
    return site;
  }

  /** Hands the site to a keeper that never blocks: now, and whenever it changes. */
  public synchronized void handTo(Consumer<Site> newKeeper) {
    keeper = newKeeper;
    keeper.accept(site);
  }

  /** The highest ceiling that PX4's limit leaves; infinite if it has none. */
  static double highestCeiling(Mavsdk server) {
    double limit = server.floatParameter(HEIGHT).orElse(0);
    return limit > 0 ? limit - HEADROOM_M : Double.POSITIVE_INFINITY;
  }

  /** Whether the vehicle's zones are no longer those that the last check read. */
  boolean hasChanged(Mavsdk server) {
    Stored before = stored;
    return server.offers(Wire.DOWNLOAD_GEOFENCE) && read(server) && !Objects.equals(before, stored);
  }

  /** {@code minorVersion} is of PX4 v1. */
  List<Finding> inspect(ParameterReader read, Telemetry now, Fence fence, int minorVersion) {
    Mavsdk server = read.server();
    List<Finding> findings = new ArrayList<>();
    download(server).ifPresent(findings::add);
    Stored known = stored;
    List<GeoZone> own = new ArrayList<>(known == null ? List.of() : known.zones());
    findings.add(read.real(DISTANCE, limit -> distance(limit, own)));
    findings.add(keep(own, now));
    double homeHeight = homeAboveGround(now);
    findings.add(read.real(HEIGHT, limit -> height(limit, fence, homeHeight)));
    // 1.18 has no prediction, and asking for a parameter that is not there takes seconds.
    if (!own.isEmpty() && minorVersion < 18) {
      prediction(server).ifPresent(findings::add);
    }
    return findings;
  }

  private Optional<Finding> download(Mavsdk server) {
    String subject = "stored geofence";
    if (!server.offers(Wire.DOWNLOAD_GEOFENCE)) {
      return Optional.of(
          Finding.of(
              WARN,
              subject,
              "this mavsdk_server cannot read it, so it is not kept. Install the latest version 3,"
                  + " or give its plan with --site."));
    }
    if (read(server)) {
      return Optional.empty();
    }
    Stored known = stored;
    long id = vehicle.status().fenceId();
    return Optional.of(
        known == null || (id != 0 && id != known.id())
            ? Finding.of(
                FAIL, subject, "not read. Let any upload end, and check that the link is sound.")
            : Finding.of(WARN, subject, "not read this time, so it is kept as it was."));
  }

  /**
   * False if the zones could not be read. A transfer makes PX4 refuse any other on the same port,
   * so there is none while their checksum stays the same.
   */
  private boolean read(Mavsdk server) {
    Stored known = stored;
    long id = vehicle.status().fenceId();
    if (known != null && id != 0 && id == known.id()) {
      return true;
    }
    Optional<List<GeoZone>> zones =
        FenceDownload.read(server, known == null ? List.of() : known.zones());
    zones.ifPresent(found -> stored = new Stored(found, id));
    return zones.isPresent();
  }

  /** Adds the circle about home to the zones, if there is one. */
  private Finding distance(double limit, List<GeoZone> zones) {
    if (!(limit > 0)) {
      return Finding.of(OK, DISTANCE, "0: no limit");
    }
    Optional<Geodetic> home = vehicle.status().home();
    if (home.isEmpty()) {
      return Finding.of(FAIL, DISTANCE, "%.0f m from a home that PX4 has not set yet.", limit);
    }
    zones.add(new GeoZone("the circle of " + DISTANCE, true, List.of(home.get()), limit));
    return Finding.of(OK, DISTANCE, "%.0f m from home, kept as a circle", limit);
  }

  /** Zones that cannot be kept leave the last site in force. */
  private Finding keep(List<GeoZone> own, Telemetry now) {
    List<GeoZone> zones = Stream.concat(given.stream(), own.stream()).toList();
    Optional<Projection> frame = vehicle.projection();
    if (frame.isEmpty() && !zones.isEmpty()) {
      return Finding.of(FAIL, SUBJECT, "the zones cannot be placed until PX4 has a position.");
    }
    try {
      frame.ifPresent(known -> place(new Basis(zones, known)));
    } catch (InputException e) {
      return new Finding(FAIL, SUBJECT, String.valueOf(e.getMessage()));
    }
    double clearance = site().clearance(now.position());
    if (now.positionValid() && clearance <= 0) {
      return Finding.of(
          FAIL,
          SUBJECT,
          "the vehicle is %.0f m on the wrong side of a boundary. Move it, or change the zones.",
          Math.ceil(-clearance));
    }
    return zones.isEmpty()
        ? Finding.of(OK, SUBJECT, "no zones")
        : Finding.of(
            OK,
            SUBJECT,
            "keeping to %s of the vehicle%s",
            count(own),
            given.isEmpty() ? "" : " and " + count(given) + " of --site");
  }

  private void place(Basis wanted) {
    if (!wanted.equals(basis)) {
      Site placed = GeoZone.site(wanted.zones(), wanted.frame()::toLocal);
      basis = wanted;
      handOn(placed);
    }
  }

  private synchronized void handOn(Site placed) {
    if (!placed.equals(site)) {
      site = placed;
      keeper.accept(placed);
    }
  }

  private static String count(List<GeoZone> zones) {
    long inside = zones.stream().filter(GeoZone::inclusion).count();
    return zones.isEmpty()
        ? "no zones"
        : "%d %s (%d inclusion, %d exclusion)"
            .formatted(
                zones.size(), zones.size() == 1 ? "zone" : "zones", inside, zones.size() - inside);
  }

  /** PX4 sets its home anew on arming, and a ground station may move it in flight. */
  private double homeAboveGround(Telemetry now) {
    double home = vehicle.home().map(Vec3::z).orElse(Double.NaN);
    if (!now.armed() || Double.isNaN(groundHeight)) {
      groundHeight = now.armed() ? home : now.position().z();
    }
    return now.airborne() && Double.isFinite(home - groundHeight) ? home - groundHeight : 0;
  }

  private static Finding height(double limit, Fence fence, double homeHeight) {
    if (!(limit > 0)) {
      return Finding.of(OK, HEIGHT, "0: no limit");
    }

    if (fence.ceiling() <= homeHeight + limit - HEADROOM_M + HOME_ERROR_M) {
      return Finding.of(
          OK, HEIGHT, "%.0f m above home, and the ceiling is %.0f m", limit, fence.ceiling());
    }
    return Finding.of(
        FAIL,
        HEIGHT,
        "%.0f m above home allows a ceiling of %.0f m, but the flight has fence.floor_m %.0f and"
            + " fence.ceiling_m %.0f. Raise the parameter, or start again with those below it.",
        limit,
        homeHeight + limit - HEADROOM_M,
        fence.floor(),
        fence.ceiling());
  }

  /**
   * PX4 predicts a stop that starts from full acceleration outward, under MPC_JERK_AUTO. At its
   * defaults that is 5 m long from a hover and 60 m from 12 m/s, far more than any margin of ours.
   */
  private static Optional<Finding> prediction(Mavsdk server) {
    return server.intParameter(PREDICT).orElse(0) == 0
            || server.intParameter("GF_ACTION").orElse(0) == 0
        ? Optional.empty()
        : Optional.of(
            Finding.of(
                WARN,
                PREDICT,
                "1: PX4 foresees a breach, and acts, well before Standoff needs to brake. Set it"
                    + " to 0."));
  }
}
