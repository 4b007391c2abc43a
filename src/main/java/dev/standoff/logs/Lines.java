package dev.standoff.logs;

import java.io.IOException;
import java.io.Reader;
import java.util.function.Consumer;

/** Walks the lines of a text file in bounded memory. */
public final class Lines {
  private static final int LONGEST = 4096;

  private Lines() {}

  /**
   * Passes on each line that is not blank: stripped, with plain spaces, and cut to 4096 characters.
   * Any line end will do.
   */
  public static void scan(Content content, Consumer<String> each) throws IOException {
    StringBuilder line = new StringBuilder();
    char[] block = new char[1 << 13];
    try (Reader text = Text.open(content)) {
      for (int read = text.read(block); read >= 0; read = text.read(block)) {
        for (int i = 0; i < read; i++) {
          char next = block[i];
          if (next == '\n' || next == '\r') {
            pass(line, each);
          } else if (line.length() < LONGEST) {
            line.append(next < 0x80 ? next : plain(next));
          }
        }
      }
    }
    pass(line, each);
  }

  private static char plain(char letter) {
    if (Character.isSpaceChar(letter) || Character.getType(letter) == Character.FORMAT) {
      return ' ';
    }
    return letter == '−' ? '-' : letter;
  }

  private static void pass(StringBuilder line, Consumer<String> each) {
    String text = line.toString().trim();
    line.setLength(0);
    if (!text.isEmpty()) {
      each.accept(text);
    }
  }
}
