package dev.standoff.plan;

import dev.standoff.config.Settings;
import dev.standoff.geo.Forecast;
import dev.standoff.geo.Track;
import dev.standoff.paper.PaperTrack;
import dev.standoff.plan.paper.PaperSolver;
import dev.standoff.plan.terms.Kinematics;
import java.util.List;
import java.util.stream.IntStream;

/** The paper's online problem, one slot a call, with every preview made beforehand. */
final class PaperSlots {
  static final int SLOTS = 1476;

  private final Settings settings = Settings.profile("paper");
  private final List<Forecast> previews;
  private final PaperSolver solver;
  private final double[] start;
  private int slot;

  PaperSlots() {
    double step = settings.mpc().slot();
    int horizon = settings.mpc().slots();
    Track track = PaperTrack.of(300, step);
    previews =
        IntStream.range(0, SLOTS)
            .mapToObj(i -> Preview.perfect(track).from(i * step, step, horizon + 1))
            .toList();
    solver =
        new PaperPlans(settings.mission(), settings.solver(), Scheme.PROPOSED, track)
            .recedingSolver(settings.mission(), horizon);
    start = solver.window.start.clone();
  }

  /** Solves the next slot and flies it; after the last, starts again. Returns the Newton steps. */
  int next(boolean warm) {
    if (slot == 0) {
      System.arraycopy(start, 0, solver.window.start, 0, start.length);
      solver.window.lastStep[Kinematics.Z] = 0;
    }
    solver.window.setTarget(previews.get(slot), 0);
    if (warm && slot > 0) {
      solver.solveWarm();
    } else {
      solver.solveCold();
    }
    solver.advance();
    slot = (slot + 1) % SLOTS;
    return solver.pdcae.steps();
  }
}
