package dev.standoff.calibrate;

import dev.standoff.geo.Track;
import dev.standoff.geo.Vec3;
import dev.standoff.input.InputException;
import dev.standoff.logs.FlightLog;
import dev.standoff.logs.FlightLog.Draw;
import dev.standoff.model.Airframe;
import dev.standoff.model.Wind;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** The airborne seconds of a logged flight, each with its motion and its mean electrical power. */
public final class PoweredFlight {
  /** Faster than the position of an aircraft on the ground drifts, in m/s. */
  private static final double MOVING = 1;

  /** Idling rotors draw far less than this share of the power of flight, and a descent far more. */
  private static final double AIRBORNE_SHARE = 0.4;

  private static final double LEAST_FLIGHT_POWER_W = 3;
  private static final double MOST_FLIGHT_POWER_W = 1e6;

  /** Faster than any multirotor, in m/s: the position jumped. */
  private static final double JUMP = 80;

  /** The velocity of a flight's seconds is that through the air. */
  record Second(Vec3 velocity, Vec3 acceleration, double watts) {
    double excessOver(Airframe airframe) {
      return watts - airframe.power(velocity, acceleration);
    }
  }

  private final List<Second> seconds;
  private final Airflow airflow;

  private PoweredFlight(List<Second> seconds, Airflow airflow) {
    this.airflow = airflow;
    this.seconds = seconds;
  }

  /**
   * Finds the airborne part of a log.
   *
   * @param name for the message if there is none
   * @param wind holds unless the log has an airspeed or a wind estimate
   */
  public static PoweredFlight of(String name, FlightLog log, Wind wind) {
    if (log.battery().isEmpty()) {
      throw new InputException(
          name + " does not hold both battery voltage and current, which a fit needs.");
    }
    SortedMap<Long, Second> overGround = secondsOf(log.track(), log.battery());
    double[] moving =
        overGround.values().stream()
            .filter(second -> second.velocity.norm() > MOVING)
            .mapToDouble(Second::watts)
            .sorted()
            .toArray();
    if (moving.length == 0) {
      throw new InputException(
          name + " has no battery readings while the aircraft moves. Give the log of a flight.");
    }
    double typical = moving[moving.length * 3 / 4];
    if (typical < LEAST_FLIGHT_POWER_W || typical > MOST_FLIGHT_POWER_W) {
      throw new InputException(
          "%s shows %s W in flight, which cannot be. Check the current sensor and the log's units."
              .formatted(name, Math.round(typical)));
    }
    Airflow airflow = Airflow.of(log, wind);
    List<Second> airborne =
        withoutGround(throughAir(overGround, airflow), AIRBORNE_SHARE * typical);
    if (airborne.isEmpty()) {
      throw new InputException(name + " never shows three seconds in the air in a row.");
    }
    return new PoweredFlight(airborne, airflow);
  }

  /** Motion is by central differences a second wide, which also smooth the position's noise. */
  private static SortedMap<Long, Second> secondsOf(Track track, List<Draw> battery) {
    SortedMap<Long, Second> seconds = new TreeMap<>();
    meanPowerBySecond(battery)
        .forEach(
            (t, watts) -> {
              if (track.covers(t - 1.0) && track.covers(t) && track.covers(t + 1.0)) {
                Vec3 before = track.at(t).minus(track.at(t - 1.0));
                Vec3 after = track.at(t + 1.0).minus(track.at(t));
                if (before.norm() < JUMP && after.norm() < JUMP) {
                  seconds.put(t, new Second(before.toward(after, 0.5), after.minus(before), watts));
                }
              }
            });
    return seconds;
  }

  private static List<Second> throughAir(SortedMap<Long, Second> overGround, Airflow airflow) {
    List<Second> seconds = new ArrayList<>();
    overGround.forEach(
        (t, second) -> {
          Vec3 velocity = airflow.through(t, second.velocity);
          if (velocity != null) {
            seconds.add(new Second(velocity, second.acceleration, second.watts));
          }
        });
    return seconds;
  }

  /** Loggers disagree on the sign of a discharge. */
  private static Map<Long, Double> meanPowerBySecond(List<Draw> battery) {
    return battery.stream()
        .filter(draw -> Double.isFinite(draw.volts() * draw.amperes()))
        .collect(
            Collectors.groupingBy(
                draw -> Math.round(draw.time()),
                TreeMap::new,
                Collectors.averagingDouble(draw -> Math.abs(draw.volts() * draw.amperes()))));
  }

  /** A second next to one on the ground is part spin-up or touchdown, and goes too. */
  private static List<Second> withoutGround(List<Second> all, double leastWatts) {
    List<Second> airborne = new ArrayList<>();
    for (int i = 1; i + 1 < all.size(); i++) {
      if (all.subList(i - 1, i + 2).stream().allMatch(second -> second.watts >= leastWatts)) {
        airborne.add(all.get(i));
      }
    }
    return airborne;
  }

  List<Second> seconds() {
    return seconds;
  }

  /** Where the airspeed came from, in words that carry on from "Airspeed is". */
  public String airspeedOrigin() {
    return airflow.origin();
  }

  public int airborneSeconds() {
    return seconds.size();
  }

  /** Joules drawn in the air, by the log. */
  public double measuredEnergy() {
    return seconds.stream().mapToDouble(Second::watts).sum();
  }

  /** Joules that this airframe would draw for the same motion. */
  public double predictedEnergy(Airframe airframe) {
    return seconds.stream().mapToDouble(s -> airframe.power(s.velocity, s.acceleration)).sum();
  }

  /** Watts by which this airframe misses a second's mean power, as a root mean square. */
  public double powerError(Airframe airframe) {
    double squares = seconds.stream().mapToDouble(s -> Math.pow(s.excessOver(airframe), 2)).sum();
    return Math.sqrt(squares / seconds.size());
  }

  /** The highest horizontal airspeed: beyond it a fit to this flight is a guess. */
  public double topSpeed() {
    return seconds.stream().mapToDouble(s -> s.velocity.horizontalNorm()).max().orElseThrow();
  }
}
