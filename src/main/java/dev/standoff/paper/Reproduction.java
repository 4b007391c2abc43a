package dev.standoff.paper;

import dev.standoff.config.Settings;
import dev.standoff.report.FigurePage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Reruns the paper's results section into CSV files and one page of charts. */
public final class Reproduction {
  private record Step(String name, Supplier<List<Exhibit>> run) {}

  private Reproduction() {}

  /** Writes into a folder that exists, telling {@code progress} of each step. Returns the page. */
  public static Path write(Settings settings, Path folder, Consumer<String> progress)
      throws IOException {
    Experiments experiments = new Experiments(new Laboratory(settings));
    List<Step> steps =
        List.of(
            new Step("solar bound", experiments::solarBound),
            new Step("convergence", experiments::convergence),
            new Step("paths", experiments::paths),
            new Step("weight sweep", experiments::weightSweep),
            new Step("scheme comparison", experiments::schemes),
            new Step("energy against dst", experiments::energyAgainstDst),
            new Step("disguise and distance over time", experiments::overTime),
            new Step("Pareto front", experiments::paretoFront));
    FigurePage page =
        new FigurePage(
            "The paper's experiments",
            "The results of Hu, Ni, Wang, Jamalipour and Ta (IEEE TIFS 16, 2021), rerun with Standoff's solver. Each chart's numbers are in a CSV file beside this page.");
    for (int i = 0; i < steps.size(); i++) {
      progress.accept("[" + (i + 1) + "/" + steps.size() + "] " + steps.get(i).name());
      for (Exhibit exhibit : steps.get(i).run().get()) {
        exhibit.writeCsv(folder);
        page.add(exhibit.title(), exhibit.caption(), exhibit.figure());
      }
    }
    Path file = folder.resolve("report.html");
    page.write(file);
    return file;
  }
}
