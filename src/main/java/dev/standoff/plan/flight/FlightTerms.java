package dev.standoff.plan.flight;

/** A part of the flight problem whose numbers follow the forecast. */
interface FlightTerms {
  /** Takes this slot's numbers, for a guess that the forecast has measured. Allocates nothing. */
  void pose(StageForecast forecast, double[] guess);
}
