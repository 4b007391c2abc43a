package dev.standoff.run;

import static java.nio.file.StandardOpenOption.CREATE_NEW;

import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import dev.standoff.sim.Campaign.Result;
import dev.standoff.sim.Findings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/** What a campaign found, for the terminal and as files. There is at least one result. */
public record CampaignReport(List<Result> results, String endReason) {
  private static final int WORST_SHOWN = 3;
  private static final int MOST_SHOWN = 20;

  public List<Result> failed() {
    return results.stream().filter(r -> !r.findings().violations().isEmpty()).toList();
  }

  public String text() {
    StringBuilder text = new StringBuilder();
    List<Result> failed = failed();
    text.append(
        "%d flown; %s inside the separation, the closest at %s m; in range for %s%% of the time.\n"
            .formatted(
                results.size(), count(inside()), fixed(closest(), 2), fixed(100 * inRange(), 1)));
    text.append("Inside the envelope: %s with a violation.\n".formatted(count(failed)));
    list(text, failed, result -> String.join("; ", result.findings().violations()));
    List<Result> excused =
        inside().stream().filter(r -> !r.findings().lostOutsideEnvelope().isEmpty()).toList();
    text.append(
        "Outside the envelope at some time: %s, of which %s lost the separation there.\n"
            .formatted(count(outside()), count(excused)));
    list(
        text,
        excused,
        result ->
            fixed(result.findings().closest(), 2)
                + " m, when "
                + String.join(", and ", result.findings().lostOutsideEnvelope()));
    text.append("Closest:\n");
    list(text, worst(Findings::closest), result -> fixed(result.findings().closest(), 1) + " m");
    text.append("Least in range:\n");
    list(
        text,
        worst(Findings::inRange),
        result -> fixed(100 * result.findings().inRange(), 1) + "%");
    return text.toString();
  }

  private List<Result> inside() {
    return results.stream().filter(Result::cameInside).toList();
  }

  private List<Result> outside() {
    return results.stream().filter(r -> !r.findings().outsideEnvelope().isEmpty()).toList();
  }

  private double closest() {
    return results.stream().mapToDouble(r -> r.findings().closest()).min().orElseThrow();
  }

  /** Writes {@code summary.json}, and {@code campaign.csv} with a row for each flight. */
  public void write(Path folder) throws IOException {
    JsonMapper mapper = new JsonMapper();
    ObjectNode json = mapper.createObjectNode();
    json.put("runs", results.size())
        .put("first_seed", results.get(0).seed())
        .put("end_reason", endReason)
        .put("closest_m", closest())
        .put("runs_inside_separation", inside().size())
        .put("runs_outside_envelope", outside().size())
        .put("runs_with_violations", failed().size())
        .put("in_range_fraction", inRange());
    ArrayNode losses = json.putArray("inside_separation");
    for (Result result : inside()) {
      ObjectNode loss =
          losses
              .addObject()
              .put("seed", result.seed())
              .put("closest_m", result.findings().closest());
      result.findings().lostOutsideEnvelope().forEach(loss.putArray("outside_envelope")::add);
    }
    ArrayNode failedSeeds = json.putArray("seeds_with_violations");
    failed().forEach(result -> failedSeeds.add(result.seed()));
    ArrayNode closest = json.putArray("closest_seeds");
    worst(Findings::closest).forEach(result -> closest.add(result.seed()));
    ArrayNode leastInRange = json.putArray("least_in_range_seeds");
    worst(Findings::inRange).forEach(result -> leastInRange.add(result.seed()));
    Files.writeString(folder.resolve("summary.json"), json.toPrettyString() + "\n", CREATE_NEW);

    try (CsvWriter csv =
        CsvWriter.builder()
            .lineDelimiter(LineDelimiter.LF)
            .build(folder.resolve("campaign.csv"), CREATE_NEW)) {
      csv.writeRecord(
          "seed",
          "trial",
          "in_range_fraction",
          "closest_m",
          "closest_answerable_m",
          "violations",
          "separation_m",
          "outside_envelope");
      for (Result result : results) {
        Findings found = result.findings();
        csv.writeRecord(
            Long.toString(result.seed()),
            result.trial(),
            fixed(found.inRange(), 4),
            fixed(found.closest(), 2),
            fixed(found.closestAnswerable(), 2),
            String.join("; ", found.violations()),
            fixed(result.separation(), 2),
            String.join("; ", found.outsideEnvelope()));
      }
    }
  }

  private double inRange() {
    return results.stream().mapToDouble(r -> r.findings().inRange()).average().orElseThrow();
  }

  private List<Result> worst(ToDoubleFunction<Findings> figure) {
    return results.stream()
        .filter(result -> Double.isFinite(figure.applyAsDouble(result.findings())))
        .sorted(Comparator.comparingDouble(result -> figure.applyAsDouble(result.findings())))
        .limit(WORST_SHOWN)
        .toList();
  }

  private static String count(List<Result> some) {
    return some.isEmpty() ? "none" : Integer.toString(some.size());
  }

  private static void list(
      StringBuilder text, List<Result> some, Function<Result, String> finding) {
    for (Result result : some.subList(0, Math.min(MOST_SHOWN, some.size()))) {
      text.append(
          "  seed %d: %s (%s)\n".formatted(result.seed(), finding.apply(result), result.trial()));
    }
    if (some.size() > MOST_SHOWN) {
      text.append("  and %d more, in campaign.csv\n".formatted(some.size() - MOST_SHOWN));
    }
  }

  private static String fixed(double value, int decimals) {
    return Double.isFinite(value) ? String.format(Locale.ROOT, "%." + decimals + "f", value) : "";
  }
}
