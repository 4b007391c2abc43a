package dev.standoff.plan.flight;

/** A part of the flight problem whose numbers follow the forecast. */
interface FlightTerms {
  /** Takes this slot's numbers. Allocates nothing. */
  void pose(StageForecast outlook);
}
