package dev.standoff.report;

import dev.standoff.model.Mission;
import java.io.IOException;
import java.util.Map;

/** Gathers what {@code report.html} shows. */
final class RunPage {
  RunPage(String title, Mission mission) {}

  void add(Reading reading) {}

  void note(double time, String text) {}

  String html(Summary summary, Map<String, ?> extras) throws IOException {
    return "<!doctype html><title>Standoff</title><p>" + Verdict.of(summary).headline();
  }
}
