package dev.standoff.paper;

import dev.standoff.geo.Vec3;
import dev.standoff.model.Sunlight;
import dev.standoff.plan.Scheme;
import dev.standoff.plan.TrackPlanner.Guess;
import dev.standoff.plan.TrackPlanner.Iterate;
import dev.standoff.report.Figure;
import dev.standoff.report.Figure.Axis;
import dev.standoff.report.Series;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The experiments of the paper's results section, each as one or more exhibits. */
final class Experiments {
  private static final Axis EAST = new Axis("East", "m");
  private static final Axis NORTH = new Axis("North", "m");
  private static final Axis ALTITUDE = new Axis("Altitude", "m");
  private static final Axis TIME = new Axis("Time", "s");
  private static final Axis ITERATION = new Axis("Iteration", "");
  private static final Axis JOULES = new Axis("Total", "J");

  /** The paper's c1 and c2. */
  private static final Sunlight.Line PUBLISHED_SOLAR_LINE = new Sunlight.Line(0.0097, 165.83);

  /** Pairs of μ1 and μ2: the paper's four, and one at which altitude play pays. */
  private static final double[][] WEIGHTS = {
    {0.2, 0.1}, {0.1, 0.2}, {0.1, 0.4}, {0.4, 0.1}, {0.02, 5}
  };

  private final Laboratory lab;

  Experiments(Laboratory lab) {
    this.lab = lab;
  }

  List<Exhibit> solarBound() {
    Sunlight sunlight = lab.settings.solar().sunlight();
    Sunlight clearer = lab.settings.with("solar.extinction=0.5").solar().sunlight();
    List<Series> curves =
        List.of(
            overAltitude("harvest", sunlight::power),
            overAltitude("our lower bound", sunlight.lowerBound(0, 4000)::at)
                .withStyle(Series.Style.DASHED),
            overAltitude("harvest at alpha 0.5", clearer::power),
            overAltitude("published line", PUBLISHED_SOLAR_LINE::at)
                .withStyle(Series.Style.DASHED));
    return List.of(
        new Exhibit(
            "solar-bound",
            "Solar power and its lower bound",
            "The published line fits an extinction of 0.5, not the table's. Ours is derived from the settings: here for 0 to 4000 m, in a solve for the altitudes within reach.",
            new Figure.Lines(ALTITUDE, new Axis("Power", "W"), curves)));
  }

  private static Series overAltitude(String name, DoubleUnaryOperator power) {
    double[] altitudes = IntStream.rangeClosed(0, 80).mapToDouble(i -> 50.0 * i).toArray();
    return Series.of(name, altitudes, DoubleStream.of(altitudes).map(power).toArray());
  }

  List<Exhibit> convergence() {
    List<Iterate> published = lab.convergence(Guess.TARGET_PATH, true);
    List<Series> objectives =
        List.of(
            overIterations("target's path, extrapolated", published, Iterate::objective),
            overIterations(
                "target's path, not extrapolated",
                lab.convergence(Guess.TARGET_PATH, false),
                Iterate::objective),
            overIterations(
                "searched guess, extrapolated",
                lab.convergence(Guess.SEARCHED, true),
                Iterate::objective));
    List<Series> parts =
        List.of(
            overIterations("objective", published, Iterate::objective),
            overIterations("energy", published, Iterate::energy),
            overIterations(
                "disguise", published, iterate -> iterate.energy() - iterate.objective()));
    return List.of(
        new Exhibit(
            "convergence",
            "Convergence",
            "The true objective of each iterate, from the paper's guess and from ours.",
            new Figure.Lines(ITERATION, new Axis("Objective", "J"), objectives)),
        new Exhibit(
            "convergence-parts",
            "Energy and disguise while converging",
            "From the paper's guess, with extrapolation. The objective is energy less disguise.",
            new Figure.Lines(ITERATION, JOULES, parts)));
  }

  private static Series overIterations(
      String name, List<Iterate> iterates, ToDoubleFunction<Iterate> figure) {
    double[] counts = IntStream.range(0, iterates.size()).asDoubleStream().toArray();
    return Series.of(name, counts, iterates.stream().mapToDouble(figure).toArray());
  }

  List<Exhibit> paths() {
    NamedPlan trial = lab.offline(Scheme.PROPOSED);
    Series target = Series.of("target", List.of(Vec3.ZERO)).withStyle(Series.Style.DOTS);
    return List.of(
        new Exhibit(
            "path-3d",
            "The path in space",
            "The proposed scheme's plan beside the target's track.",
            new Figure.Space(EAST, NORTH, ALTITUDE, List.of(trial.path(), trial.targetPath()))),
        new Exhibit(
            "path-from-target",
            "The path as the target sees it",
            "Each slot's ground offset from the target, which is at the origin.",
            new Figure.Plane(
                EAST,
                NORTH,
                true,
                List.of(trial.pathFromTarget().withStyle(Series.Style.LINE_AND_DOTS), target))));
  }

  List<Exhibit> weightSweep() {
    List<NamedPlan> trials =
        Stream.of(WEIGHTS).map(mu -> lab.weighted(mu[0] + " / " + mu[1], mu[0], mu[1])).toList();
    return List.of(
        new Exhibit(
            "weight-sweep",
            "Weight sweep",
            "Each case is the distance weight over the altitude weight.",
            totals(trials)),
        new Exhibit(
            "weight-sweep-paths",
            "Paths under each pair of weights",
            "Height is paid for in ground distance, so it is used only when its weight is far the larger.",
            new Figure.Space(
                EAST, NORTH, ALTITUDE, trials.stream().map(NamedPlan::path).toList())));
  }

  private static Figure totals(List<NamedPlan> trials) {
    return new Figure.Bars(
        JOULES,
        trials.stream().map(NamedPlan::name).toList(),
        List.of(
            new Figure.BarSet(
                "objective", trials.stream().map(trial -> trial.plan().objective()).toList()),
            new Figure.BarSet(
                "energy", trials.stream().map(trial -> trial.plan().energy()).toList()),
            new Figure.BarSet("disguise", trials.stream().map(NamedPlan::totalReward).toList())));
  }

  List<Exhibit> schemes() {
    List<NamedPlan> trials = new ArrayList<>();
    Stream.of(Scheme.PROPOSED, Scheme.DKO, Scheme.ACO, Scheme.NDP, Scheme.MDR, Scheme.DST)
        .map(lab::offline)
        .forEach(trials::add);
    trials.add(lab.onlinePreviewed());
    trials.add(lab.onlinePredicted());
    List<String> columns =
        List.of(
            "Scheme",
            "Objective (J)",
            "Energy (J)",
            "Disguise (J)",
            "Mean ground distance (m)",
            "Mean speed (m/s)",
            "Altitude travelled (m)");
    List<NamedPlan> drawn = Stream.of(0, 1, 2, 3, 4, 7).map(trials::get).toList();
    List<Series> ground =
        Stream.concat(drawn.stream().map(NamedPlan::path), Stream.of(trials.get(0).targetPath()))
            .toList();
    return List.of(
        new Exhibit(
            "schemes",
            "The schemes compared",
            "Each scheme is scored with its own weights and the true propulsion model.",
            new Figure.Table(columns, trials.stream().map(Experiments::row).toList())),
        new Exhibit(
            "scheme-paths",
            "Ground paths of the schemes",
            "Seen from above.",
            new Figure.Plane(EAST, NORTH, true, ground)),
        new Exhibit(
            "scheme-altitudes",
            "Altitudes of the schemes",
            "Descent returns the energy of a climb in this model, so only range limits altitude play.",
            new Figure.Lines(
                TIME,
                ALTITUDE,
                drawn.stream().map(trial -> trial.overTime(trial::altitude)).toList())));
  }

  private static List<String> row(NamedPlan trial) {
    DoubleStream figures =
        DoubleStream.of(
            trial.plan().objective(),
            trial.plan().energy(),
            trial.totalReward(),
            trial.slots().mapToDouble(trial::groundDistance).average().orElseThrow(),
            trial.slots().mapToDouble(trial::speed).average().orElseThrow(),
            trial.slots().mapToDouble(t -> Math.abs(trial.altitudeChange(t))).sum());
    return Stream.concat(
            Stream.of(trial.name()),
            figures.mapToObj(value -> String.format(Locale.ROOT, "%.1f", value)))
        .toList();
  }

  List<Exhibit> energyAgainstDst() {
    List<NamedPlan> trials =
        List.of(lab.offline(Scheme.PROPOSED), lab.onlinePredicted(), lab.offline(Scheme.DST));
    double saved = trials.get(2).plan().energy() - trials.get(0).plan().energy();
    return List.of(
        new Exhibit(
            "energy-against-dst",
            "Power against the distance model",
            String.format(
                Locale.ROOT,
                "The shortest path is slow, and slow flight is costly: the proposed scheme spends %.0f J less than dst.",
                saved),
            new Figure.Lines(
                TIME,
                new Axis("Propulsion power", "W"),
                trials.stream().map(trial -> trial.overTime(trial::propulsionPower)).toList())));
  }

  List<Exhibit> overTime() {
    NamedPlan trial = lab.offline(Scheme.PROPOSED);
    return List.of(
        new Exhibit(
            "disguise-over-time",
            "Disguise over time",
            "The reward f of each slot.",
            new Figure.Lines(
                TIME, new Axis("Disguise", "W"), List.of(trial.overTime(trial::reward)))),
        new Exhibit(
            "distance-over-time",
            "Distance over time",
            "Straight-line distance to the target.",
            new Figure.Lines(
                TIME, new Axis("Distance", "m"), List.of(trial.overTime(trial::distance)))));
  }

  List<Exhibit> paretoFront() {
    List<Vec3> front =
        DoubleStream.of(0, 0.001, 0.003, 0.01, 0.03, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1)
            .mapToObj(mu -> lab.weighted("mu1 = " + mu, mu, 1 - mu))
            .map(trial -> new Vec3(trial.totalReward(), trial.plan().energy(), 0))
            .toList();
    return List.of(
        new Exhibit(
            "pareto-front",
            "Energy against disguise",
            "The two weights sum to 1, and the distance weight rises from 0 to 1. Note the narrow span of energy.",
            new Figure.Plane(
                new Axis("Disguise", "J"),
                new Axis("Energy", "J"),
                false,
                List.of(Series.of("best plans", front).withStyle(Series.Style.LINE_AND_DOTS)))));
  }
}
