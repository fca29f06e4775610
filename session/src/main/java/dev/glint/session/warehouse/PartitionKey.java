package dev.glint.session.warehouse;

import dev.glint.execution.expression.Constants;
import dev.glint.execution.expression.Literal;
import dev.glint.execution.type.ValueText;
import dev.glint.functions.cast.Casts;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.StructField;
import dev.glint.types.Kind;
import dev.glint.types.Semantics;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The values of a partition's columns, as text that does not depend on any session's settings.
 *
 * @param texts with timestamps in UTC
 */
public record PartitionKey(List<@Nullable String> texts) {
  /** The key of boxed values. */
  public static PartitionKey of(List<@Nullable Object> values, List<StructField> columns) {
    List<@Nullable String> texts = new ArrayList<>();
    for (StructField column : columns) {
      texts.add(text(values.get(texts.size()), column.dataType()));
    }
    return new PartitionKey(texts);
  }

  /** The boxed values. */
  public List<@Nullable Object> values(List<StructField> columns) {
    List<@Nullable Object> values = new ArrayList<>();
    for (StructField column : columns) {
      values.add(value(texts.get(values.size()), column.dataType()));
    }
    return values;
  }

  static @Nullable Object value(@Nullable String text, DataType type) {
    return text == null || Kind.of(type) == Kind.STRING
        ? text
        : Kind.of(type) == Kind.BINARY
            ? HexFormat.of().parseHex(text)
            : Constants.evaluate(Casts.cast(Literal.of(text), type, Semantics.DEFAULT));
  }

  static @Nullable String text(@Nullable Object value, DataType type) {
    return value == null
        ? null
        : value instanceof byte[] bytes
            ? HexFormat.of().formatHex(bytes)
            : ValueText.cast(value, type, Semantics.DEFAULT);
  }
}
