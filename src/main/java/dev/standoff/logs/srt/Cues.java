package dev.standoff.logs.srt;

import dev.standoff.logs.Content;
import dev.standoff.logs.Lines;
import java.io.IOException;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Walks the cues of a subtitle file. A cue begins at its number or at its time code. */
final class Cues {
  private static final int LONGEST = 8192;
  private static final String TIME_CODE = "(\\d{1,3}):(\\d\\d):(\\d\\d)[,.](\\d{3})\\h*+-->";
  private static final Pattern TIME_LINE = Pattern.compile(TIME_CODE);

  /**
   * A time code, or a number and soon a labelled latitude, as where an editor dropped the codes.
   */
  private static final Pattern FIRST_LINES =
      Pattern.compile("(?im)^\\h*+" + TIME_CODE + "|\\A\\d++\\h*+\\R(?s:.{0,400})\\[latitude ?:");

  private final Consumer<Cue> each;
  private final StringBuilder text = new StringBuilder();
  private double videoTime = Double.NaN;

  private Cues(Consumer<Cue> each) {
    this.each = each;
  }

  static boolean recognises(String head) {
    return FIRST_LINES.matcher(head).find();
  }

  static void scan(Content content, Consumer<Cue> each) throws IOException {
    Cues cues = new Cues(each);
    Lines.scan(content, cues::take);
    cues.finishCue();
  }

  private void take(String line) {
    Matcher code = TIME_LINE.matcher(line);
    if (code.lookingAt()) {
      finishCue();
      int seconds = (Cue.whole(code, 1) * 60 + Cue.whole(code, 2)) * 60 + Cue.whole(code, 3);
      videoTime = seconds + Cue.whole(code, 4) / 1e3;
    } else if (line.chars().allMatch(Character::isDigit)) {
      finishCue();
    } else if (text.length() < LONGEST) {
      text.append(text.isEmpty() ? "" : " ").append(line);
    }
  }

  private void finishCue() {
    if (!text.isEmpty()) {
      each.accept(new Cue(videoTime, text.toString().toLowerCase(Locale.ROOT)));
    }
    text.setLength(0);
    videoTime = Double.NaN;
  }
}
