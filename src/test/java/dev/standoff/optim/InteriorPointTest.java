package dev.standoff.optim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class InteriorPointTest {
  private static final double PROXIMAL = 0.1;
  private static final double MU = 1e-9;

  private static InteriorPoint solverFor(RandomProgram program) {
    Subproblem subproblem = new Subproblem(program.chain);
    subproblem.convexifyAt(new double[subproblem.variables()]);
    subproblem.setProximalWeight(PROXIMAL);
    return new InteriorPoint(subproblem);
  }

  @Property(seed = "2", tries = 300)
  void solutionsMeetTheOptimalityConditions(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 12) int stages,
      @ForAll boolean withTotal) {
    RandomProgram program = new RandomProgram(seed, stages, withTotal);
    InteriorPoint solver = solverFor(program);
    double[] x = new Random(seed).doubles(3L * stages, -5, 5).toArray();

    assertThat(solver.solve(x, 1, MU, Budget.UNLIMITED)).isEqualTo(InteriorPoint.Status.SOLVED);

    for (int i = 0; i < program.rows.size(); i++) {
      double g = program.rows.get(i).value().applyAsDouble(x);
      double penalty = program.rows.get(i).penalty();
      double multiplier = solver.multiplier(i);
      assertThat(multiplier).isBetween(0.0, penalty);
      if (g <= 0) {
        assertThat(-g * multiplier).as("slack times multiplier").isLessThan(1e-6);
      } else if (penalty == Rows.HARD) {
        assertThat(g).as("violation").isLessThan(1e-7);
      } else {
        assertThat(g * (penalty - multiplier)).as("excess times its multiplier").isLessThan(1e-6);
      }
    }
    for (int j = 0; j < x.length; j++) {
      assertThat(lagrangianSlope(program, solver, x, j)).isCloseTo(0, within(1e-3));
    }
  }

  /** By central differences, which are exact for these quadratics. */
  private static double lagrangianSlope(
      RandomProgram program, InteriorPoint solver, double[] x, int j) {
    double slope = PROXIMAL * x[j];
    for (int sign = -1; sign <= 1; sign += 2) {
      double[] moved = x.clone();
      moved[j] += 0.5 * sign;
      slope += sign * RandomProgram.sum(program.costs, moved);
      for (int i = 0; i < program.rows.size(); i++) {
        slope += sign * solver.multiplier(i) * program.rows.get(i).value().applyAsDouble(moved);
      }
    }
    return slope;
  }

  @Test
  void stopsAtItsBudget() {
    InteriorPoint solver = solverFor(new RandomProgram(1, 10, false));

    assertThat(solver.solve(new double[30], 1, MU, Budget.steps(3)))
        .isEqualTo(InteriorPoint.Status.OUT_OF_BUDGET);
    assertThat(solver.stepsTaken()).isEqualTo(3);
  }

  @Test
  void reportsNumbersThatAreNotFinite() {
    RandomProgram program = new RandomProgram(1, 10, false);
    program.chain.setLeadIn(2, Double.NaN, 0, 0);

    assertThat(solverFor(program).solve(new double[30], 1, MU, Budget.UNLIMITED))
        .isEqualTo(InteriorPoint.Status.SINGULAR);
  }
}
