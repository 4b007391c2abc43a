package dev.standoff.logs.read;

import dev.standoff.input.Encoding;
import dev.standoff.input.InputException;
import dev.standoff.logs.Content;
import dev.standoff.logs.Selection;
import dev.standoff.logs.Source;
import dev.standoff.logs.Text;
import dev.standoff.logs.csv.CsvSource;
import dev.standoff.logs.gpx.GpxSource;
import dev.standoff.logs.tlog.TlogSource;
import dev.standoff.logs.ulog.UlogReader;
import dev.standoff.logs.ulog.UlogSource;
import java.io.IOException;
import java.nio.charset.StandardCharsets;

/** The formats that can be read, told apart by content and never by file name. */
enum LogFormat {
  ULOG("ULog", 16),
  TLOG("tlog", 16),
  GPX("GPX", 1),
  CSV("CSV", 1);

  private static final int HEAD_BYTES = 4096;

  private final String label;
  private final long mostGibibytes;

  LogFormat(String label, long mostGibibytes) {
    this.label = label;
    this.mostGibibytes = mostGibibytes;
  }

  static LogFormat of(Content content) throws IOException {
    byte[] head = content.head(HEAD_BYTES);
    if (UlogReader.recognises(head)) {
      return ULOG;
    }
    refuseKnownStrangers(new String(head, StandardCharsets.ISO_8859_1));
    if (TlogSource.recognises(head)) {
      return TLOG;
    }
    String text = Encoding.decode(head).strip();
    if (text.isEmpty() && content.size() <= HEAD_BYTES) {
      throw new InputException("The file is empty. Export or copy the log again.");
    }
    if (Text.looksBinary(text)) {
      throw new InputException("This is not a ULog, tlog, GPX or CSV file. Export it as one.");
    }
    if (text.startsWith("{") || text.startsWith("[{")) {
      throw new InputException(
          "This is JSON, not a ULog, tlog, GPX or CSV file. Export it as one.");
    }
    return text.startsWith("<") ? GPX : CSV;
  }

  private static void refuseKnownStrangers(String head) {
    if (head.startsWith("PK\3\4") || head.startsWith("\320\317\21\340")) {
      throw new InputException(
          "This is a spreadsheet or a zip archive. Save it as CSV, or unpack it.");
    }
    if (head.startsWith("\37\213")) {
      throw new InputException("This file is compressed with gzip. Unpack it first.");
    }
    if (head.startsWith("\243\225")) {
      throw new InputException(
          "This is an ArduPilot dataflash log. Use the flight's tlog, or export it as GPX or CSV.");
    }
  }

  /** Surveys a file of this format. */
  Source open(Content content, Selection selection) throws IOException {
    if (content.size() > mostGibibytes << 30) {
      throw new InputException(
          "The file is over the limit of %s GiB for %s. Split it.".formatted(mostGibibytes, label));
    }
    if (selection.columns() != null && this != CSV) {
      throw new InputException("--columns is for CSV, and this is a " + label + " file.");
    }
    if (selection.system() != null && this != TLOG) {
      throw new InputException("--system is for a tlog, and this is a " + label + " file.");
    }
    return switch (this) {
      case ULOG -> new UlogSource(content);
      case TLOG -> new TlogSource(content, selection.system());
      case GPX -> new GpxSource(content);
      case CSV -> new CsvSource(content, selection.columns());
    };
  }
}
