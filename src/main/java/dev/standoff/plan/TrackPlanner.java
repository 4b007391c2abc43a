package dev.standoff.plan;

import dev.standoff.Released;
import dev.standoff.geo.Track;
import dev.standoff.input.InputException;
import dev.standoff.model.Horizon.Formulation;
import dev.standoff.model.Mission;
import dev.standoff.optim.SolverSettings;
import java.util.List;
import java.util.Locale;

/**
 * Plans for a known track and a vehicle that does exactly as planned. This is the entry point for
 * using the planner as a library. Immutable; each call makes its own solver.
 */
@Released
public final class TrackPlanner {
  /** The most slots in one solve: an hour at the usual slot. Time and memory are linear in it. */
  private static final int MOST_SLOTS_AT_ONCE = 18_000;

  /** The most slots in a plan made slot by slot. */
  private static final int MOST_SLOTS = 200_000;

  /** The shortest and longest horizon of a plan made slot by slot. */
  private static final int LEAST_HORIZON = 5;

  private static final int MOST_HORIZON = 500;

  /** The true score of one PDCAE iterate, in joules. */
  @Released
  public record Iterate(double objective, double energy) {}

  /** Where the iterations start. */
  @Released
  public enum Guess {
    /** The best path along the region's rim, by dynamic programming. */
    SEARCHED,
    /** The paper's: the target's own path. */
    TARGET_PATH
  }

  private final Mission mission;
  private final SolverSettings settings;
  private final Scheme scheme;

  public TrackPlanner(Mission mission, SolverSettings settings, Scheme scheme) {
    this.mission = scheme.applyTo(mission);
    this.settings = settings;
    this.scheme = scheme;
    if (scheme == Scheme.TAIL && isPaper()) {
      throw new InputException(
          "The paper's problem has no tail scheme. Add --config px4, or use sim.");
    }
  }

  /** Plans the whole track, of at most 18,000 slots, in one solve. */
  public Plan whole(Track target) {
    int slots =
        slotsIn(
            target,
            MOST_SLOTS_AT_ONCE,
            "Plan it slot by slot with --horizon, or pick a stretch with --from and --to.");
    return isPaper() ? paper(target).whole(slots) : flight(target).whole(slots);
  }

  /** Plans each slot {@code horizon} slots ahead from a preview, and flies the first waypoint. */
  public Plan slotBySlot(Track target, int horizon, Preview preview) {
    requireHorizon(horizon);
    int slots = slotsIn(target, MOST_SLOTS, "Pick a stretch with --from and --to.");
    return isPaper()
        ? paper(target).slotBySlot(slots, horizon, preview)
        : flight(target).slotBySlot(slots, horizon, preview);
  }

  /** Refuses a horizon that {@link #slotBySlot} would refuse. */
  public static void requireHorizon(int horizon) {
    if (horizon < LEAST_HORIZON || horizon > MOST_HORIZON) {
      throw new InputException(
          "A horizon of %s slots is not allowed: it must be from %s to %s."
              .formatted(horizon, LEAST_HORIZON, MOST_HORIZON));
    }
  }

  /** Each iterate of a whole-track solve of the paper's problem, the guess first. */
  public List<Iterate> convergence(Track target, Guess guess) {
    if (!isPaper()) {
      throw new InputException("Convergence is traced only for mpc.formulation = \"paper\".");
    }
    return paper(target)
        .convergence(slotsIn(target, MOST_SLOTS_AT_ONCE, "Use a shorter track."), guess);
  }

  private boolean isPaper() {
    return mission.horizon().formulation() == Formulation.PAPER;
  }

  private PaperPlans paper(Track target) {
    return new PaperPlans(mission, settings, scheme, target);
  }

  private FlightPlans flight(Track target) {
    return new FlightPlans(mission, settings, scheme, target);
  }

  private int slotsIn(Track target, int most, String remedy) {
    double slots = Math.floor(target.duration() / mission.slot() + 1e-6);
    if (slots < 1) {
      throw new InputException(
          String.format(
              Locale.ROOT,
              "The track lasts %.3f s, less than one slot. Give a longer one.",
              target.duration()));
    }
    if (slots > most) {
      throw new InputException(
          String.format(
              Locale.ROOT,
              "The track has %.0f slots, and the limit is %d. %s",
              slots,
              most,
              remedy));
    }
    return (int) slots;
  }
}
