package dev.glint.sql;

import dev.glint.error.Redaction;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.StructType;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What rows and Datasets print, in Spark's spelling, so that a ported program's output stays. */
final class RowText {
  private static final int FIELDS_SHOWN = 2;

  private RowText() {}

  static String of(@Nullable Object value) {
    if (value instanceof List<?> elements) {
      return elements.stream().map(RowText::of).collect(Collectors.joining(", ", "ArraySeq(", ")"));
    } else if (value instanceof Map<?, ?> entries) {
      return entries.entrySet().stream()
          .map(entry -> of(entry.getKey()) + " -> " + of(entry.getValue()))
          .collect(Collectors.joining(", ", "Map(", ")"));
    }
    return String.valueOf(value);
  }

  /** Such as {@code id: bigint, city: string ... 3 more fields}. */
  static String firstFields(StructType schema) {
    int more = schema.size() - FIELDS_SHOWN;
    return schema.toList().stream()
            .limit(FIELDS_SHOWN)
            .map(field -> Redaction.name(field.name()) + ": " + brief(field.dataType()))
            .collect(Collectors.joining(", "))
        + (more <= 0 ? "" : " ... " + more + (more == 1 ? " more field" : " more fields"));
  }

  private static String brief(DataType type) {
    return type instanceof StructType struct
        ? "struct<" + firstFields(struct) + ">"
        : type.simpleString();
  }
}
