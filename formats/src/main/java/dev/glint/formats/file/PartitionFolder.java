package dev.glint.formats.file;

import dev.glint.execution.type.ValueText;
import dev.glint.sql.types.DataType;
import dev.glint.types.Semantics;
import org.jspecify.annotations.Nullable;

/**
 * The name of a folder, {@code key=value}, that stands for one value of a column; a null value is
 * NULL.
 */
public record PartitionFolder(String key, @Nullable String value) {
  private static final String NULL_NAME = "__HIVE_DEFAULT_PARTITION__";

  /** What Spark escapes, besides control characters. */
  private static final String ESCAPED =
      "\"#%'*/:=?\\{[]^\u007F"
          + (System.getProperty("os.name").startsWith("Windows") ? " <>|" : "");

  /** The folder of a boxed value. As in Spark, an empty string shares that of NULL. */
  public static PartitionFolder of(
      String key, @Nullable Object value, DataType type, Semantics semantics) {
    String text = value == null ? "" : ValueText.cast(value, type, semantics);
    return new PartitionFolder(key, text.isEmpty() ? null : text);
  }

  /** What a folder's name stands for, or null if it is not of this form. */
  public static @Nullable PartitionFolder parse(String name) {
    int equals = name.indexOf('=');
    if (equals < 1) {
      return null;
    }
    String value = name.substring(equals + 1);
    return new PartitionFolder(
        unescape(name.substring(0, equals)),
        value.equals(NULL_NAME) || value.isEmpty() ? null : unescape(value));
  }

  /** The folder's name. */
  @Override
  public String toString() {
    return escape(key) + "=" + (value == null ? NULL_NAME : escape(value));
  }

  private static String escape(String text) {
    StringBuilder name = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      boolean special = c < ' ' || ESCAPED.indexOf(c) >= 0;
      name.append(special ? String.format("%%%02X", (int) c) : String.valueOf(c));
    }
    return name.toString();
  }

  private static String unescape(String name) {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < name.length(); i++) {
      boolean code =
          name.charAt(i) == '%'
              && i + 2 < name.length()
              && java.util.HexFormat.isHexDigit(name.charAt(i + 1))
              && java.util.HexFormat.isHexDigit(name.charAt(i + 2));
      text.append(
          code ? (char) java.util.HexFormat.fromHexDigits(name, i + 1, i + 3) : name.charAt(i));
      i += code ? 2 : 0;
    }
    return text.toString();
  }
}
