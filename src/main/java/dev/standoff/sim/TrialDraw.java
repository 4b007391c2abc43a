package dev.standoff.sim;

import dev.standoff.geo.Track;
import dev.standoff.geo.Vec3;
import dev.standoff.model.Fence;
import dev.standoff.model.Limits;
import dev.standoff.model.Mission;
import dev.standoff.model.TargetLimits;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Draws a campaign's flight from its seed: the target, where it flies, the conditions and the
 * faults.
 */
public final class TrialDraw {
  private static final double SECONDS = 60;
  private static final double STRONGEST_WIND = 8;
  private static final double GUST_SHARE = 0.25;

  // The share of flights that get each hazard.
  private static final double BY_THE_FENCE = 0.15;
  private static final double BY_THE_CEILING = 0.25;
  private static final double BY_THE_FLOOR = 0.1;
  private static final double CHARGING = 0.25;
  private static final double STRONGER = 0.2;
  private static final double STRONGER_DECLARED = 0.75;
  private static final double LONGER_RANGE = 0.5;
  private static final double POOR_SENSOR = 0.2;
  private static final double BIASED_SENSOR = 0.15;
  private static final double GEODETIC = 0.15;

  /** The settings that a draw may change, because the user has not chosen them. */
  public enum Free {
    RANGE,
    SENSOR,
    TARGET_LIMITS
  }

  private final long seed;
  private final RandomStream random;
  private final List<String> settings = new ArrayList<>();
  private final List<Fault> faults = new ArrayList<>();
  private SimSettings world;
  private String name = "given target";

  private TrialDraw(long seed, SimSettings world) {
    this.seed = seed;
    this.world = world;
    random = new RandomStream(seed, RandomStream.Purpose.TRIAL);
  }

  /** A generated target, with the hazards that the free settings allow. */
  public static Trial generated(long seed, Mission mission, SimSettings world, Set<Free> free) {
    TrialDraw draw = new TrialDraw(seed, world);
    TargetKind kind = draw.random.oneOf(TargetKind.values());
    draw.name = kind.toString();
    Limits agility = draw.agility(mission, free.contains(Free.TARGET_LIMITS));
    Track track = draw.placed(kind.flight(seed, SECONDS, agility), mission.fence());
    if (free.contains(Free.RANGE)) {
      draw.range();
    }
    if (free.contains(Free.SENSOR)) {
      draw.sensor();
    }
    if (draw.random.chance(CHARGING)) {
      draw.faults.add(new Fault(Fault.Kind.CHARGE, draw.start(SECONDS), draw.tenths(1, 8)));
    }
    return draw.around(track);
  }

  static Trial given(long seed, Track target, SimSettings world) {
    return new TrialDraw(seed, world).around(target);
  }

  /** The declared limits, or those of a target that outperforms the monitor. */
  private Limits agility(Mission mission, boolean free) {
    TargetLimits declared = mission.target();
    Limits own = mission.limits();
    if (!free || !random.chance(STRONGER)) {
      double vertical = Math.min(declared.acceleration(), own.verticalAcceleration());
      return new Limits(
          declared.speed(),
          declared.acceleration(),
          declared.climb(),
          declared.climb() / 2,
          vertical,
          own.yawRateDeg());
    }
    double speed = tenths(own.speed(), 1.7 * own.speed());
    double acceleration = tenths(own.acceleration(), 1.6 * own.acceleration());
    double climb = tenths(own.climb(), 2 * own.climb());
    name = "strong " + name;
    if (random.chance(STRONGER_DECLARED)) {
      set("target.max_speed_m_s", Math.min(speed, 100));
      set("target.max_acceleration_m_s2", Math.min(acceleration, 50));
      set("target.max_climb_m_s", Math.min(climb, 50));
    }
    return new Limits(
        speed, acceleration, climb, climb * 0.75, acceleration * 0.6, own.yawRateDeg());
  }

  private Track placed(Track track, Fence fence) {
    Track placed = track;
    if (random.chance(BY_THE_FENCE) && Double.isFinite(fence.radius())) {
      // Starts it near the fence, on the side where its flight ends.
      double inside = Math.min(fence.radius(), random.between(40, 120));
      placed = track.shifted(0, Vec3.polar(fence.radius() - inside, track.at(SECONDS).heading()));
      name += " by the geofence";
    }
    DoubleSummaryStatistics heights =
        IntStream.range(0, track.size())
            .mapToDouble(i -> track.position(i).z())
            .summaryStatistics();
    double choice = random.between(0, 1);
    double lift = 0;
    if (choice < BY_THE_CEILING && Double.isFinite(fence.ceiling())) {
      lift = fence.ceiling() - random.between(0, 8) - heights.getMax();
      name += " near the ceiling";
    } else if (choice > 1 - BY_THE_FLOOR) {
      lift = fence.floor() + random.between(-4, 3) - heights.getMin();
      name += " near the floor";
    }
    return placed.shifted(0, new Vec3(0, 0, Math.max(lift, -heights.getMin())));
  }

  /** From the 20 m of the px4 profile to a long lens, with a separation to suit. */
  private void range() {
    if (random.chance(LONGER_RANGE)) {
      double range = Math.rint(random.between(20, 150));
      double separation = Math.rint(5 + (range - 20) * 25 / 130);
      set("tracking.max_range_m", range);
      set("tracking.min_separation_m", separation);
      set("tracking.height_above_m", separation + 3);
    }
  }

  private void sensor() {
    double rate = world.sensorRate();
    double latency = world.sensorLatency();
    double noise = world.sensorNoise();
    if (random.chance(POOR_SENSOR)) {
      rate = set("sim.sensor_rate_hz", tenths(1, 3));
      latency = set("sim.sensor_latency_s", tenths(0.3, 1.6));
      noise = set("sim.sensor_noise_m", tenths(1, 3.1));
      set("predictor.position_noise_m", noise);
      set("supervisor.target_timeout_s", 3);
    }
    double bias = random.chance(BIASED_SENSOR) ? set("sim.sensor_bias_m", tenths(1, 5)) : 0;
    boolean geodetic = random.chance(GEODETIC);
    if (geodetic) {
      settings.add("sim.sensor_geodetic=true");
      faults.add(fault(Fault.Kind.ESTIMATOR_RESET, start(SECONDS)));
    }
    world = world.withBeacon(rate, latency, noise, bias, geodetic);
  }

  private Trial around(Track track) {
    double wind = random.between(0, STRONGEST_WIND);
    double from = random.between(0, 360);
    if (world.wind() == 0 && world.gust() == 0) {
      world =
          world.withWind(
              set("sim.wind_m_s", wind),
              set("sim.wind_from_deg", from),
              set("sim.gust_m_s", GUST_SHARE * wind));
    }
    boolean both = world.hasCamera() && world.hasBeacon();
    Fault.Kind[] failures =
        Arrays.stream(Fault.Kind.values())
            .filter(kind -> kind != Fault.Kind.CHARGE)
            .filter(
                kind -> both || (kind != Fault.Kind.CAMERA_LOSS && kind != Fault.Kind.BEACON_LOSS))
            .toArray(Fault.Kind[]::new);
    for (int i = 0; i < 3 && random.chance(0.5); i++) {
      double start = start(track.duration());
      faults.add(fault(random.oneOf(failures), start));
    }
    return new Trial(
        name, Scenario.of(track, world, seed).withFaults(faults), List.copyOf(settings));
  }

  private Fault fault(Fault.Kind kind, double start) {
    double duration =
        switch (kind) {
          case TARGET_LOSS,
              OUTLIERS,
              SOLVER_STALL,
              SOLVER_CUT,
              PILOT,
              CHARGE,
              CAMERA_LOSS,
              BEACON_LOSS ->
              tenths(0.5, 12);
          case TELEMETRY_LOSS -> tenths(0.2, 2.5);
          case ESTIMATOR_RESET, BATTERY -> Double.POSITIVE_INFINITY;
        };
    return new Fault(kind, start, duration);
  }

  private double start(double duration) {
    return tenths(0.05 * duration, 0.9 * duration);
  }

  private double tenths(double low, double high) {
    return Math.floor(10 * random.between(low, high)) / 10;
  }

  private double set(String key, double value) {
    settings.add(key + "=" + value);
    return value;
  }
}
