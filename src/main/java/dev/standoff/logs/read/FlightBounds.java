package dev.standoff.logs.read;

import dev.standoff.input.InputException;
import dev.standoff.logs.Source;
import dev.standoff.logs.Text;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/**
 * Which of a log's fixes are its flight, by one rule for every format: those of the longest run of
 * its clock, sorted by time, without the few at either end whose time, place or height is false.
 */
final class FlightBounds {
  /** More fixes out of order than this, and than a quarter of all, are no slip of the logger. */
  private static final int ALWAYS_FORGIVEN = 3;

  private final Source source;
  private final RunSurvey run;
  private final List<String> notes;
  private final long first;
  private final long end;

  private FlightBounds(Source source, Survey survey, TimeOrder order) {
    this.source = source;
    run = survey.longest();
    notes = survey.notes;
    if (run.size() == 0) {
      notes.add("No sample has a position fix, so there is nothing to follow.");
      throw new InputException(String.join(" ", notes));
    }
    long disordered = order.moved() + order.strays();
    if (2 * run.size() <= survey.size || disordered > Math.max(ALWAYS_FORGIVEN, survey.size / 4)) {
      throw new InputException(
          "Its times step back too often or too far for one flight. Sort by time, or split the file.");
    }
    if (run.size() > 1 && run.span() == 0) {
      throw new InputException(
          "All its %s points have the same time, so it is a path and not a flight. Export it with the time of each."
              .formatted(run.size()));
    }
    long placed = Math.max(run.falseStart(), run.staleStart());
    first = Math.max(placed, run.unsetHeights());
    end = run.size() - run.falseEnd();
    note("Put %s back in order of time.", order.moved() - run.sortedToFalseEnd());
    note(
        "Left out %s whose time is zero or far from the rest.",
        order.strays() + run.falseStart() + run.falseEnd());
    note(
        "Left out %s at the start whose height is zero, from which it then leaps.", first - placed);
    note(
        "Left out %s at the start, far from the flight at an impossible speed.",
        placed - run.falseStart());
    note("Left out %s with an impossible position or time.", order.impossible());
    note(
        "Its clock starts again: took the longest run of it, and left out %s. Split the file for those.",
        survey.size - run.size());
  }

  /** Goes through the whole log, and so meets whatever its reader refuses. */
  static FlightBounds in(Source source) throws IOException {
    Survey survey = new Survey();
    return new FlightBounds(source, survey, TimeOrder.play(source, survey));
  }

  private void note(String text, long samples) {
    if (samples > 0) {
      notes.add(text.formatted(Text.count(samples, "sample")));
    }
  }

  /** What the reader had to say, and what was mended or left out. */
  List<String> notes() {
    return notes;
  }

  /** No fewer seconds than the flight lasts. */
  double span() {
    return run.span();
  }

  /** Passes on the flight's fixes in order of time, and its other readings. */
  void play(Consumer<LoggedFix> fixes, Source.Sink others) throws IOException {
    TimeOrder.play(
        source,
        new TimeOrder.Listener() {
          private long index;

          @Override
          public void fix(long number, LoggedFix fix) {
            if (number == run.run && index++ >= first && index <= end) {
              fixes.accept(fix);
            }
          }

          @Override
          public Source.Sink others(long number) {
            return number == run.run ? others : Source.Sink.NONE;
          }
        });
  }

  private static final class Survey implements TimeOrder.Listener {
    private final List<String> notes = new ArrayList<>();
    private RunSurvey current = new RunSurvey(0);
    private RunSurvey best = current;
    private long size;

    @Override
    public void fix(long run, LoggedFix fix) {
      if (run != current.run) {
        best = longest();
        current = new RunSurvey(run);
      }
      current.add(fix);
      size++;
    }

    RunSurvey longest() {
      return current.size() > best.size() ? current : best;
    }

    @Override
    public void note(String text) {
      notes.add(text);
    }
  }
}
