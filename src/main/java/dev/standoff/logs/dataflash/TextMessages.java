package dev.standoff.logs.dataflash;

import dev.standoff.logs.Content;
import dev.standoff.logs.Lines;
import dev.standoff.logs.Text;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** Walks a DataFlash log as text: a line for each message, with its values already scaled. */
final class TextMessages {
  private static final Pattern FIRST_LINES =
      Pattern.compile(
          "(?im)^[\\h\"]*+(FMT([\\h\",;]++\\d++){2}[\\h\",;]|POS, \\d++(, -?\\d++\\.\\d++){2}, )");
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?(\\d++\\.?\\d*+|\\.\\d++)([eE][+-]?\\d{1,3})?");

  /** POS has always begun so, which saves an excerpt that has lost its FMT lines. */
  private static final DataflashFormat USUAL_POS =
      DataflashFormat.of("POS", "QLLf", "TimeUS,Lat,Lng,Alt");

  private static final int FMT_FIELDS_FROM = 5;

  private final Set<String> names;
  private final Consumer<DataflashMessage> each;
  private final Map<String, DataflashFormat> formats = new HashMap<>();
  private long damaged;
  private boolean assumed;

  private TextMessages(Set<String> names, Consumer<DataflashMessage> each) {
    this.names = names;
    this.each = each;
  }

  static boolean recognises(String head) {
    return FIRST_LINES.matcher(head).find();
  }

  /** A {@link DataflashReader}. */
  static List<String> scan(Content content, Set<String> names, Consumer<DataflashMessage> each)
      throws IOException {
    TextMessages messages = new TextMessages(names, each);
    Lines.scan(content, messages::take);
    List<String> notes = new ArrayList<>();
    if (messages.assumed) {
      notes.add("No FMT line defines POS: read it as TimeUS, Lat, Lng, Alt.");
    }
    if (messages.damaged > 0) {
      notes.add("Passed over " + Text.count(messages.damaged, "cut or damaged line") + ".");
    }
    return notes;
  }

  private void take(String saved) {
    // A spreadsheet saves the lines with quotes and separators of its own.
    String line = saved.replace("\"", "").replace(";", ", ").replace("\t", ", ");
    String name =
        line.substring(0, Math.max(0, line.indexOf(','))).strip().toUpperCase(Locale.ROOT);
    if (name.equals("FMT")) {
      define(cells(line, ","));
    } else if (names.contains(name)) {
      String[] cells = cells(line, ",");
      DataflashFormat format = formats.get(name);
      if (format != null) {
        // Mission Planner has written decimal commas, between values that a space follows.
        pass(format, cells.length > format.types().length() + 1 ? cells(line + " ", ", ") : cells);
      } else if (name.equals(USUAL_POS.name()) && cells.length > USUAL_POS.types().length()) {
        assumed = true;
        pass(USUAL_POS, Arrays.copyOf(cells, USUAL_POS.types().length() + 1));
      }
    }
  }

  private void define(String[] cells) {
    if (cells.length > FMT_FIELDS_FROM) {
      String fields = String.join(",", Arrays.asList(cells).subList(FMT_FIELDS_FROM, cells.length));
      DataflashFormat format = DataflashFormat.of(cells[3], cells[4], fields);
      if (names.contains(format.name())) {
        formats.put(format.name(), format);
      }
    }
  }

  private void pass(DataflashFormat format, String[] cells) {
    if (cells.length == format.types().length() + 1) {
      each.accept(new DataflashMessage(format, i -> number(cells[i + 1])));
    } else {
      damaged++;
    }
  }

  private static String[] cells(String line, String separator) {
    String[] cells = Arrays.stream(line.split(separator)).map(String::strip).toArray(String[]::new);
    int width = cells.length;
    while (width > 0 && cells[width - 1].isEmpty()) {
      width--;
    }
    return Arrays.copyOf(cells, width);
  }

  private static double number(String cell) {
    String text = cell.replace(',', '.');
    return NUMBER.matcher(text).matches() ? Double.parseDouble(text) : Double.NaN;
  }
}
