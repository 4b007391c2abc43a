package dev.standoff.target;

import static org.assertj.core.api.Assertions.assertThat;

import dev.standoff.config.Settings;
import dev.standoff.control.Sightline;
import dev.standoff.control.TargetSource.Sighting;
import dev.standoff.geo.Vec3;
import dev.standoff.model.Camera;
import dev.standoff.predict.Observation;
import java.nio.charset.StandardCharsets;
import java.time.Clock;
import java.time.Instant;
import java.time.InstantSource;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * Bytes in and sightings out, with no socket or thread, and with clocks that move only when told.
 */
final class Rig {
  /** 10:00:00.25 UTC. */
  static final Instant CALENDAR = Instant.parse("2026-05-04T10:00:00.250Z");

  private static final Settings PLAIN =
      Settings.profile("px4")
          .with(
              "camera.fov_deg=90",
              "camera.aspect_ratio=2",
              "camera.mount_pitch_deg=0",
              "camera.target_width_m=1",
              "camera.latency_s=0.1");

  final ScriptedOwnship ownship = new ScriptedOwnship();
  final List<Sighting> sightings = new ArrayList<>();
  final List<String> notes = new ArrayList<>();
  final Tally tally = new Tally(notes::add);
  final MavlinkCensus census;
  private final MavlinkReader reader;
  final Intake intake;

  Rig() {
    this(new TargetSettings("", 0, 0));
  }

  Rig(TargetSettings settings) {
    this(settings, CALENDAR);
  }

  /**
   * The calendar reads {@code utc} when the autopilot's clock reads 100 s, and keeps up with it.
   */
  Rig(TargetSettings settings, Instant utc) {
    this(settings, utc, Camera.STOCK, Pairing.of(1, false).get(0));
  }

  private Rig(TargetSettings settings, Instant utc, Camera camera, Pairing pairing) {
    InstantSource source = () -> utc.plusMillis(Math.round(1000 * (ownship.time - 100)));
    Clock calendar = source.withZone(ZoneOffset.UTC);
    intake = new Intake(settings, camera, pairing, ownship, calendar, tally, sightings::add);
    census = new MavlinkCensus("MAVLink", tally, intake::heard);
    reader = new MavlinkReader(intake, census::message);
  }

  /**
   * With a level camera whose picture is twice as wide as high and spans 90°, and a target 1 m
   * wide, unless the settings say otherwise. A box a fiftieth of the picture wide is then 25 m
   * deep.
   */
  static Rig withCamera(String... changes) {
    return withCamera(Pairing.of(1, false).get(0), changes);
  }

  static Rig withCamera(Pairing pairing, String... changes) {
    Settings settings = settings(changes);
    return new Rig(settings.target(), CALENDAR, settings.camera(), pairing);
  }

  static Settings settings(String... changes) {
    return PLAIN.with(changes);
  }

  Rig after(double seconds) {
    ownship.time += seconds;
    return this;
  }

  Sightline lastLine() {
    last();
    return sightings.get(sightings.size() - 1).sightline();
  }

  /** Sends JSON written with single quotes. */
  Rig json(String text) {
    JsonLines.parse(text.replace('\'', '"').getBytes(StandardCharsets.UTF_8), intake);
    return this;
  }

  Rig mavlink(byte[] datagram) {
    reader.read(datagram);
    census.input(datagram.length, ownship.time);
    return this;
  }

  Observation last() {
    assertThat(sightings).as("sightings, with %s", dropped()).isNotEmpty();
    return sightings.get(sightings.size() - 1).observation();
  }

  Map<String, Long> dropped() {
    return tally.counts().dropped();
  }

  static void assertNear(Vec3 actual, double x, double y, double z) {
    assertThat(actual.distanceTo(new Vec3(x, y, z))).as("error of %s", actual).isLessThan(0.02);
  }
}
