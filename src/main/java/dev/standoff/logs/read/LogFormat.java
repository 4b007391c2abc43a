package dev.standoff.logs.read;

import dev.standoff.input.Encoding;
import dev.standoff.input.InputException;
import dev.standoff.logs.Content;
import dev.standoff.logs.Selection;
import dev.standoff.logs.Source;
import dev.standoff.logs.Text;
import dev.standoff.logs.csv.CsvSource;
import dev.standoff.logs.dataflash.DataflashSource;
import dev.standoff.logs.gpx.GpxSource;
import dev.standoff.logs.srt.SrtSource;
import dev.standoff.logs.tlog.TlogSource;
import dev.standoff.logs.ulog.UlogReader;
import dev.standoff.logs.ulog.UlogSource;
import java.io.IOException;

/** The formats that can be read, told apart by content and never by file name. */
enum LogFormat {
  ULOG("ULog", 16),
  TLOG("tlog", 16),
  DATAFLASH("DataFlash", 16),
  DATAFLASH_TEXT("DataFlash", 16),
  SRT("subtitle", 1),
  GPX("GPX", 1),
  CSV("CSV", 1);

  private static final int HEAD_BYTES = 4096;
  private static final String READABLE = "a ULog, tlog, DataFlash, SRT, GPX or CSV file";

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
    if (DataflashSource.recognisesBinary(head)) {
      return DATAFLASH;
    }
    String text = Encoding.decode(head).strip();
    UnreadFormats.refuse(head, text);
    if (TlogSource.recognises(head)) {
      return TLOG;
    }
    if (text.isEmpty() && content.size() <= HEAD_BYTES) {
      throw new InputException("The file is empty. Export or copy the log again.");
    }
    return ofText(text);
  }

  private static LogFormat ofText(String head) {
    if (DataflashSource.recognisesText(head)) {
      return DATAFLASH_TEXT;
    }
    if (Text.looksBinary(head)) {
      throw new InputException("This is not " + READABLE + ". Export it as one.");
    }
    if (head.startsWith("<")) {
      return GPX;
    }
    return SrtSource.recognises(head) ? SRT : CSV;
  }

  /** Surveys a file of this format. */
  Source open(Content content, Selection selection) throws IOException {
    if (content.size() > mostGibibytes << 30) {
      throw new InputException(
          "The file is over the limit of %s GiB for %s. Split it.".formatted(mostGibibytes, label));
    }
    if (selection.columns() != null && this != CSV && this != SRT) {
      throw new InputException("--columns is for CSV, and this is a " + label + " file.");
    }
    if (selection.system() != null && this != TLOG) {
      throw new InputException("--system is for a tlog, and this is a " + label + " file.");
    }
    return switch (this) {
      case ULOG -> new UlogSource(content);
      case TLOG -> new TlogSource(content, selection.system());
      case DATAFLASH -> DataflashSource.ofBinary(content);
      case DATAFLASH_TEXT -> DataflashSource.ofText(content);
      case SRT -> new SrtSource(content, selection.columns());
      case GPX -> new GpxSource(content);
      case CSV -> new CsvSource(content, selection.columns());
    };
  }
}
