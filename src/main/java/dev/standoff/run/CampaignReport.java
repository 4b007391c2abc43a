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
import java.util.function.ToDoubleFunction;

/** What a campaign found, for the terminal and as files. There is at least one result. */
public record CampaignReport(List<Result> results, String endReason) {
  private static final int WORST_SHOWN = 3;
  private static final int VIOLATIONS_SHOWN = 20;

  public List<Result> failed() {
    return results.stream().filter(r -> !r.findings().violations().isEmpty()).toList();
  }

  public String text() {
    StringBuilder text = new StringBuilder();
    List<Result> failed = failed();
    text.append(
        "%d flown, %s with a violation; in range for %s%% of the time.\n"
            .formatted(
                results.size(),
                failed.isEmpty() ? "none" : failed.size(),
                fixed(100 * inRange(), 1)));
    for (Result result : failed.subList(0, Math.min(VIOLATIONS_SHOWN, failed.size()))) {
      text.append(line(result, String.join("; ", result.findings().violations())));
    }
    text.append("Closest, while the separation rule applied:\n");
    for (Result result : worst(Findings::closestAnswerable)) {
      text.append(line(result, fixed(result.findings().closestAnswerable(), 1) + " m"));
    }
    text.append("Least in range:\n");
    for (Result result : worst(Findings::inRange)) {
      text.append(line(result, fixed(100 * result.findings().inRange(), 1) + "%"));
    }
    return text.toString();
  }

  /** Writes {@code summary.json}, and {@code campaign.csv} with a row for each flight. */
  public void write(Path folder) throws IOException {
    JsonMapper mapper = new JsonMapper();
    ObjectNode json = mapper.createObjectNode();
    json.put("runs", results.size())
        .put("first_seed", results.get(0).seed())
        .put("end_reason", endReason)
        .put("runs_with_violations", failed().size())
        .put("in_range_fraction", inRange());
    ArrayNode failedSeeds = json.putArray("seeds_with_violations");
    failed().forEach(result -> failedSeeds.add(result.seed()));
    ArrayNode closest = json.putArray("closest_seeds");
    worst(Findings::closestAnswerable).forEach(result -> closest.add(result.seed()));
    ArrayNode leastInRange = json.putArray("least_in_range_seeds");
    worst(Findings::inRange).forEach(result -> leastInRange.add(result.seed()));
    Files.writeString(folder.resolve("summary.json"), json.toPrettyString() + "\n", CREATE_NEW);

    try (CsvWriter csv =
        CsvWriter.builder()
            .lineDelimiter(LineDelimiter.LF)
            .build(folder.resolve("campaign.csv"), CREATE_NEW)) {
      csv.writeRecord(
          "seed", "trial", "in_range_fraction", "closest_m", "closest_answerable_m", "violations");
      for (Result result : results) {
        Findings found = result.findings();
        csv.writeRecord(
            Long.toString(result.seed()),
            result.trial(),
            fixed(found.inRange(), 4),
            fixed(found.closest(), 2),
            fixed(found.closestAnswerable(), 2),
            String.join("; ", found.violations()));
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

  private static String line(Result result, String finding) {
    return "  seed " + result.seed() + ": " + finding + " (" + result.trial() + ")\n";
  }

  private static String fixed(double value, int decimals) {
    return Double.isFinite(value) ? String.format(Locale.ROOT, "%." + decimals + "f", value) : "";
  }
}
