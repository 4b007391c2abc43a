package dev.standoff.logs.read;

import dev.standoff.geo.Vec3;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Watches the sorted fixes of one run of a log's clock, and finds the false ones at its ends. */
final class RunSurvey {
  private static final int WATCHED = 2 * TimeOrder.FEW;

  /** A silence of this many usual steps, and this long, cuts off a stamp that is suspect anyway. */
  private static final int SUSPECT_STEPS = 20;

  private static final double SUSPECT_SILENCE_S = 2;

  /** A silence of this many usual steps, and this long, cuts off any few fixes. */
  private static final int STRAY_STEPS = 1000;

  private static final double STRAY_SILENCE_S = 3600;

  /** A first step up from exactly zero is no take-off if it passes this height and this rate. */
  private static final double LEAP_M = 10;

  private static final double LEAP_MPS = 15;

  /** A receiver may start with the place where it was last switched off. */
  private static final double ELSEWHERE_M = 1000;

  final long run;

  /** The first and the last fixes. Of those that start the run at time zero, only the last. */
  private final List<LoggedFix> first = new ArrayList<>();

  private final Deque<LoggedFix> last = new ArrayDeque<>();
  private long size;
  private long zeroTimes;
  private long zeroHeights;
  private @Nullable LoggedFix lastAtZeroHeight;
  private final List<LoggedFix> afterZeroHeights = new ArrayList<>();

  RunSurvey(long run) {
    this.run = run;
  }

  void add(LoggedFix fix) {
    if (fix.time() == 0 && zeroTimes == size) {
      zeroTimes++;
      first.clear();
    }
    if (fix.place().z() == 0 && zeroHeights == size) {
      zeroHeights++;
      lastAtZeroHeight = fix;
    } else if (afterZeroHeights.size() < 2) {
      afterZeroHeights.add(fix);
    }
    if (first.size() < WATCHED) {
      first.add(fix);
    }
    last.addLast(fix);
    if (last.size() > WATCHED) {
      last.removeFirst();
    }
    size++;
  }

  long size() {
    return size;
  }

  /** Seconds from the first fix to the last, false ones included. */
  double span() {
    return last.getLast().time() - first.get(0).time();
  }

  /** How many fixes at the start have a time that is not of this flight. */
  long falseStart() {
    int cutOff = cutOff(first);
    return cutOff == 0 ? 0 : cutOff + Math.max(0, zeroTimes - 1);
  }

  /** How many fixes at the start lie elsewhere, out of reach of the flight that follows them. */
  long staleStart() {
    LoggedFix flight = first.get(first.size() / 2);
    if (first.size() < 3 || isElsewhere(flight, first.get(first.size() - 1))) {
      return 0;
    }
    long stale = first.stream().takeWhile(fix -> isElsewhere(fix, flight)).count();
    return stale == 0 ? 0 : stale + Math.max(0, zeroTimes - 1);
  }

  private static boolean isElsewhere(LoggedFix from, LoggedFix to) {
    Vec3 step = new Vec3(from.distanceTo(to), 0, 0);
    return step.x() > ELSEWHERE_M && !SpeedCheck.isPossible(step, 1 + to.time() - from.time());
  }

  /** How many fixes at the end have a time that is not of this flight. */
  long falseEnd() {
    List<LoggedFix> backward = new ArrayList<>(last);
    Collections.reverse(backward);
    return cutOff(backward.subList(0, (int) Math.min(backward.size(), size - falseStart())));
  }

  /** How many of the false fixes at the end were sorted there. */
  long sortedToFalseEnd() {
    return last.stream().skip(last.size() - falseEnd()).filter(LoggedFix::displaced).count();
  }

  /** How many fixes, counted from one end, lie beyond a silence that no flight explains. */
  private static int cutOff(List<LoggedFix> inward) {
    int found = 0;
    boolean suspect = true;
    for (int count = 1; 2 * count < inward.size(); count++) {
      LoggedFix outer = inward.get(count - 1);
      suspect = (suspect || found == count - 1) && (outer.time() == 0 || outer.displaced());
      double silence = Math.abs(inward.get(count).time() - outer.time());
      double steps = silence / usualStep(inward.subList(count, inward.size()));
      if ((suspect && silence > SUSPECT_SILENCE_S && steps > SUSPECT_STEPS)
          || (silence > STRAY_SILENCE_S && steps > STRAY_STEPS)) {
        found = count;
      }
    }
    return found;
  }

  /** The median of the steps in time that are not zero; NaN if there are not two. */
  private static double usualStep(List<LoggedFix> fixes) {
    List<Double> steps = new ArrayList<>();
    for (int i = 1; i < fixes.size(); i++) {
      steps.add(Math.abs(fixes.get(i).time() - fixes.get(i - 1).time()));
    }
    steps.removeIf(step -> step == 0);
    Collections.sort(steps);
    return steps.size() < 2 ? Double.NaN : steps.get(steps.size() / 2);
  }

  /** How many fixes at the start have a height of zero only because none was known yet. */
  long unsetHeights() {
    if (lastAtZeroHeight == null || afterZeroHeights.size() < 2 || 2 * zeroHeights >= size) {
      return 0;
    }
    LoggedFix known = afterZeroHeights.get(0);
    double leap = Math.abs(known.place().z());
    double next = Math.abs(afterZeroHeights.get(1).place().z() - known.place().z());
    double elapsed = known.time() - lastAtZeroHeight.time();
    return leap > LEAP_M + LEAP_MPS * elapsed && leap > 4 * next ? zeroHeights : 0;
  }
}
