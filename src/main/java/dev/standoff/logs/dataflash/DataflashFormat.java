package dev.standoff.logs.dataflash;

import java.util.List;
import java.util.Locale;

/**
 * What an FMT message says of one kind of message. Names are in upper case.
 *
 * @param types one letter for each field
 */
record DataflashFormat(String name, String types, List<String> fields) {
  static DataflashFormat of(String name, String types, String fields) {
    return new DataflashFormat(
        name.toUpperCase(Locale.ROOT), types, List.of(fields.toUpperCase(Locale.ROOT).split(",")));
  }

  /** The index of the first of these fields that the message has, or -1. */
  int indexOf(String... names) {
    for (String field : names) {
      int index = fields.indexOf(field);
      if (index >= 0 && index < types.length()) {
        return index;
      }
    }
    return -1;
  }

  /** Whether this field is an integer that its type does not scale. */
  boolean isPlainInteger(String field) {
    int index = indexOf(field);
    return index >= 0 && "hHiI".indexOf(types.charAt(index)) >= 0;
  }
}
