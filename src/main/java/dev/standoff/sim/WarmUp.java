package dev.standoff.sim;

import dev.standoff.control.FlightListener;
import dev.standoff.control.Input;
import dev.standoff.control.Setup;
import dev.standoff.geo.Track;
import dev.standoff.geo.Vec3;
import dev.standoff.plan.FlightPlanner;
import dev.standoff.site.Site;
import dev.standoff.site.Zone;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Flies the demonstration in simulation so that the JVM has compiled the controller before a real
 * flight needs it, and measures solves on this computer.
 */
public final class WarmUp {
  private static final Duration LONGEST = Duration.ofSeconds(10);
  private static final SimSettings WORLD = new SimSettings(5, 0.1, 0.5, 0.2, 0, 0, 0);

  /** Milliseconds a solve, over the second half of the warm-up; NaN if there was no solve. */
  public record SolveTimes(double median, double p99) {}

  private WarmUp() {}

  /** Takes a second or two, and gives up after ten. The planner is not to be flown afterwards. */
  public static SolveTimes run(Setup setup, FlightPlanner spare) {
    loadCameraAndZones(setup, spare);
    Simulation flight =
        new Simulation(setup, spare, Scenario.of(TargetKind.demonstration(), WORLD, 1));
    List<Double> times = new ArrayList<>();
    long start = System.nanoTime();
    flight.listen(
        new FlightListener() {
          @Override
          public void onInput(double arrival, Input input) {
            if (input instanceof Input.Solved solved) {
              times.add(solved.solveMs());
            }
            if (System.nanoTime() - start > LONGEST.toNanos()) {
              flight.stop("warm");
            }
          }
        });
    flight.run();
    double[] warm = times.stream().skip(times.size() / 2).mapToDouble(ms -> ms).toArray();
    Arrays.sort(warm);
    return warm.length == 0
        ? new SolveTimes(Double.NaN, Double.NaN)
        : new SolveTimes(warm[warm.length / 2], warm[(int) (0.99 * warm.length)]);
  }

  /** Either may first be needed in the air, where loading their classes would hold up setpoints. */
  private static void loadCameraAndZones(Setup setup, FlightPlanner spare) {
    Track target = Track.sampled(t -> new Vec3(5 * t, 0, 30), 1, 10);
    Site site = new Site(List.of(Zone.circle(false, new Vec3(30, 0, 0), 10)));
    new Simulation(
            setup,
            spare,
            Scenario.of(target, WORLD.seenBy(SimSettings.Sensors.CAMERA_AND_BEACON), 1)
                .within(site))
        .run();
  }
}
