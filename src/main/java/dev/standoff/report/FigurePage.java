package dev.standoff.report;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** One offline page of titled figures, in the style of the run report. All text is plain text. */
public final class FigurePage {
  private static final Page PAGE = new Page("figures", List.of("space.js", "blocks.js", "main.js"));

  private final String title;
  private final String introduction;
  private final List<Section> sections = new ArrayList<>();

  /** A figure with its words. */
  record Section(String title, String caption, Figure figure) {}

  public FigurePage(String title, String introduction) {
    this.title = title;
    this.introduction = introduction;
  }

  /** Appends a figure. On a wide screen charts stand two abreast, and a table alone. */
  public void add(String title, String caption, Figure figure) {
    sections.add(new Section(title, caption, figure));
  }

  /** Writes the page, unless the file exists. */
  public void write(Path file) {
    Map<String, Object> data =
        Map.of("title", title, "introduction", introduction, "sections", sections);
    try {
      PAGE.write(file, title, data);
    } catch (IOException e) {
      throw RunWriter.cannotWrite(file, e);
    }
  }
}
