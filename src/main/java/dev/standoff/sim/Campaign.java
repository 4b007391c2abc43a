package dev.standoff.sim;

import io.reactivex.rxjava3.core.Flowable;
import io.reactivex.rxjava3.schedulers.Schedulers;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.function.LongFunction;
import org.slf4j.LoggerFactory;

/** Many audited flights, on all cores. The results do not depend on how many cores there are. */
public final class Campaign {
  /** One flight's seed, its trial in words, the separation that it was to keep, and how it went. */
  public record Result(long seed, String trial, double separation, Findings findings) {
    public boolean cameInside() {
      return findings.closest() < separation;
    }
  }

  private final LongFunction<Trial> trials;
  private final Function<Trial, Simulation> flights;
  private volatile boolean stopped;

  /**
   * Prepares a campaign.
   *
   * @param trials gives the trial for a seed
   * @param flights makes a new flight of it, with its settings
   */
  public Campaign(LongFunction<Trial> trials, Function<Trial, Simulation> flights) {
    this.trials = trials;
    this.flights = flights;
  }

  /** Flies consecutive seeds. It tells {@code progress} how many are done, on this thread. */
  public List<Result> run(long firstSeed, int count, IntConsumer progress) {
    List<Result> results = new ArrayList<>();
    Flowable.range(0, count)
        .takeUntil(i -> stopped)
        .concatMapEager(
            i ->
                Flowable.fromCallable(() -> fly(firstSeed + i))
                    .subscribeOn(Schedulers.computation()),
            4 * Runtime.getRuntime().availableProcessors(),
            1)
        .blockingForEach(
            result -> {
              results.add(result);
              progress.accept(results.size());
            });
    return results;
  }

  /** Lets the flights that are under way finish, and starts no more. Any thread may call it. */
  public void stop() {
    stopped = true;
  }

  private Result fly(long seed) {
    Trial trial = trials.apply(seed);
    Simulation flight = flights.apply(trial);
    try {
      flight.run();
    } catch (IllegalStateException e) {
      // The audit has it among the violations, and the campaign goes on.
      LoggerFactory.getLogger(Campaign.class).debug("Seed {} crashed", seed, e);
    }
    return new Result(seed, trial.text(), flight.separation(), flight.findings());
  }
}
