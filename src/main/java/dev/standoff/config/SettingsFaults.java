package dev.standoff.config;

import com.fasterxml.jackson.core.JsonProcessingException;
import dev.standoff.input.Untrusted;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Words what is wrong with the text of settings. The parser's own words are of its grammar. */
final class SettingsFaults {
  private static final int LONGEST_QUOTE = 60;
  private static final Pattern UNSEEN = Pattern.compile("[\\p{Z}\\p{Cf}&&[^ ]]");

  /** A string or a comment, in which any character may stand. */
  private static final Pattern FREE_TEXT = Pattern.compile("\"[^\"]*+\"|'[^']*+'|#.*");

  private SettingsFaults() {}

  /** Why this text is not TOML. */
  static String ofSyntax(String text, String source, JsonProcessingException fault) {
    List<String> lines = text.lines().toList();
    int near =
        fault.getLocation() == null ? 0 : Math.min(fault.getLocation().getLineNr(), lines.size());
    for (int i = 0; i < near; i++) {
      Optional<String> unseen = unseenIn(FREE_TEXT.matcher(lines.get(i)).replaceAll(""));
      if (unseen.isPresent()) {
        return "Line %d of %s has %s.".formatted(i + 1, source, unseen.get());
      }
    }
    if (near > 0 && lines.get(near - 1).indexOf(Draft.UNDECODABLE) >= 0) {
      return "Line %d of %s has letters that are not UTF-8. Save it as UTF-8."
          .formatted(near, source);
    }
    String reason = String.valueOf(fault.getOriginalMessage()).toLowerCase(Locale.ROOT);
    if (near > 0 && (reason.startsWith("duplicate") || reason.contains("redefined"))) {
      return "%s is not valid TOML near line %d: a key or a [section] stands twice. Keep one."
          .formatted(source, near);
    }
    return "%s is not valid TOML%s. Write lines such as max_range_m = 25.5 under a [section], with a decimal point and text in straight quotes."
        .formatted(source, near > 0 ? " near line " + near + quoted(lines.get(near - 1)) : "");
  }

  /** The first character that looks like a space, or like nothing, and what to do about it. */
  static Optional<String> unseenIn(String text) {
    Matcher found = UNSEEN.matcher(text);
    if (!found.find()) {
      return Optional.empty();
    }
    int code = found.group().codePointAt(0);
    return Optional.of(
        "a %s (U+%04X), as text copied from a page often has. Delete it, or type a plain space"
            .formatted(Character.getName(code).toLowerCase(Locale.ROOT), code));
  }

  private static String quoted(String line) {
    String text = line.strip();
    return text.isEmpty()
        ? ""
        : " ("
            + Untrusted.printable(text.substring(0, Math.min(text.length(), LONGEST_QUOTE)))
            + ")";
  }
}
