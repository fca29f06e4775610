package dev.glint.sql.catalog;

import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Writes a catalog's objects as text. */
final class Descriptions {
  private Descriptions() {}

  /** Such as {@code Table[name='t', isTemporary='false']}, without the values that are null. */
  static String of(String kind, @Nullable Object... namesAndValues) {
    StringJoiner text = new StringJoiner(", ", kind + "[", "]");
    for (int i = 0; i < namesAndValues.length; i += 2) {
      if (namesAndValues[i + 1] != null) {
        text.add(namesAndValues[i] + "='" + namesAndValues[i + 1] + "'");
      }
    }
    return text.toString();
  }
}
