package dev.standoff.plan;

import dev.standoff.config.Settings;
import dev.standoff.geo.Forecast;
import dev.standoff.geo.Track;
import dev.standoff.paper.PaperTrack;
import dev.standoff.plan.paper.OnlineSolver;
import dev.standoff.plan.terms.Kinematics;
import java.util.List;
import java.util.stream.IntStream;

/** The paper's online problem, one slot a call, with every preview made beforehand. */
final class PaperSlots {
  static final int SLOTS = 1476;

  private final Settings settings = Settings.profile("paper");
  private final List<Forecast> previews;
  private final OnlineSolver online;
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
    online =
        new PaperPlans(settings.mission(), settings.solver(), Scheme.PROPOSED, track)
            .onlineSolver(settings.mission(), horizon);
    start = online.solver.window.start.clone();
  }

  /** Solves the next slot and flies it; after the last, starts again. Returns the Newton steps. */
  int next(boolean warm) {
    if (slot == 0) {
      System.arraycopy(start, 0, online.solver.window.start, 0, start.length);
      online.solver.window.lastStep[Kinematics.Z] = 0;
    }
    online.solver.window.setTarget(previews.get(slot), 0);
    if (warm && slot > 0) {
      online.solveWarm();
    } else {
      online.solveCold();
    }
    online.advance();
    slot = (slot + 1) % SLOTS;
    return online.solver.pdcae.steps();
  }
}
