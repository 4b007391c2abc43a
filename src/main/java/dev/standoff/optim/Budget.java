package dev.standoff.optim;

import dev.standoff.Released;

/**
 * Says when a solve must stop. It is asked before every Newton step, and is the only way in which
 * time enters the solver: {@link #steps} repeats exactly a solve that a deadline cut short.
 */
@FunctionalInterface
@Released
public interface Budget {
  Budget UNLIMITED = stepsTaken -> true;

  boolean allowsAnother(int stepsTaken);

  static Budget steps(int most) {
    return stepsTaken -> stepsTaken < most;
  }
}
