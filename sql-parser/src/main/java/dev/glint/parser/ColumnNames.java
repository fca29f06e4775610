package dev.glint.parser;

import dev.glint.error.ParseErrors;
import java.util.ArrayList;
import java.util.List;

/** Splits the column names of the DataFrame API, which need no grammar. */
final class ColumnNames {
  private ColumnNames() {}

  static List<String> split(String name) {
    List<String> parts = new ArrayList<>();
    int next = 0;
    do {
      StringBuilder part = new StringBuilder();
      int end = name.startsWith("`", next) ? quoted(name, next, part) : plain(name, next, part);
      if (end < name.length() && name.charAt(end) != '.') {
        throw ParseErrors.invalidColumnName(name);
      }
      parts.add(part.toString());
      next = end + 1;
    } while (next <= name.length());
    return parts;
  }

  private static int plain(String name, int from, StringBuilder part) {
    int end = from;
    while (end < name.length() && name.charAt(end) != '.' && name.charAt(end) != '`') {
      part.append(name.charAt(end++));
    }
    if (end == from && !name.isEmpty()) {
      throw ParseErrors.invalidColumnName(name);
    }
    return end;
  }

  private static int quoted(String name, int open, StringBuilder part) {
    for (int i = open + 1; i < name.length(); i++) {
      if (name.charAt(i) == '`' && !name.startsWith("`", ++i)) {
        return i;
      }
      part.append(name.charAt(i));
    }
    throw ParseErrors.invalidColumnName(name);
  }
}
