package dev.standoff.config;

import dev.standoff.model.Horizon.Formulation;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** Finds values that are each allowed, but impossible together. */
final class Combinations {
  private static final double LEAST_HEADROOM_M = 2;

  /** With longer slots the monitor answers too late to keep the separation. */
  private static final double LONGEST_FLIGHT_SLOT_S = 0.5;

  private final Settings settings;
  private final List<String> problems = new ArrayList<>();

  private Combinations(Settings settings) {
    this.settings = settings;
  }

  static List<String> problemsIn(Settings settings) {
    Combinations check = new Combinations(settings);
    check.region();
    check.energy();
    if (settings.mpc().formulation() == Formulation.FLIGHT) {
      check.flight();
    }
    return check.problems;
  }

  private void region() {
    double range = settings.tracking().maxRange();
    require(
        settings.tracking().minSeparation() < range,
        "tracking.min_separation_m",
        "be less than " + show("tracking.max_range_m"));
    require(
        settings.tracking().heightAbove() < range,
        "tracking.height_above_m",
        "be less than " + show("tracking.max_range_m"));
    require(
        settings.fence().ceiling() >= settings.fence().floor() + LEAST_HEADROOM_M,
        "fence.ceiling_m",
        "be at least 2 m above " + show("fence.floor_m"));
  }

  private void energy() {
    require(
        settings.battery().initial() <= settings.battery().capacity(),
        "battery.initial_j",
        "not exceed " + show("battery.capacity_j"));
    require(
        isTimeOrEmpty(settings.solar().time()),
        "solar.time",
        "be a time with its zone, such as 2026-06-21T12:00:00Z, or empty");
  }

  private void flight() {
    require(
        settings.mpc().slot() <= LONGEST_FLIGHT_SLOT_S,
        "mpc.slot_s",
        "be at most 0.5 while " + show("mpc.formulation"));
    String reason = "be finite while " + show("mpc.formulation");
    require(Double.isFinite(settings.limits().acceleration()), "limits.acceleration_m_s2", reason);
    require(Double.isFinite(settings.battery().capacity()), "battery.capacity_j", reason);
    require(
        settings.tracking().minSeparation() >= 1,
        "tracking.min_separation_m",
        "be at least 1 while " + show("mpc.formulation"));
  }

  private static boolean isTimeOrEmpty(String text) {
    try {
      return text.isEmpty() || OffsetDateTime.parse(text).getYear() > 0;
    } catch (DateTimeParseException e) {
      return false;
    }
  }

  private void require(boolean holds, String name, String demand) {
    if (!holds) {
      problems.add(show(name) + " is not allowed: it must " + demand + ".");
    }
  }

  private String show(String name) {
    return name + " = " + Objects.requireNonNull(Key.ALL.get(name)).literalIn(settings);
  }
}
