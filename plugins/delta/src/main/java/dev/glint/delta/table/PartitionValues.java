package dev.glint.delta.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.glint.delta.log.LogObject;
import dev.glint.delta.log.LoggedFile;
import dev.glint.error.DeltaErrors;
import dev.glint.error.GeneralErrors;
import dev.glint.execution.text.Options;
import dev.glint.execution.type.ValueText;
import dev.glint.formats.csv.CellFormat;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.StructField;
import dev.glint.sql.types.TimestampType;
import dev.glint.types.JavaTimes;
import dev.glint.types.Kind;
import dev.glint.types.Semantics;
import java.math.BigDecimal;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** The values of partition columns, to and from the texts that the log has. */
final class PartitionValues {
  private static final DateTimeFormatter INSTANT =
      DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HH:mm:ss.SSSSSS'Z'", Locale.ROOT);

  private final DeltaSchema schema;
  private final Semantics semantics;
  private final Map<LogObject, List<@Nullable Object>> parsed = new ConcurrentHashMap<>();

  /** A timestamp that the log has without a zone is in that of {@code semantics}. */
  PartitionValues(DeltaSchema schema, Semantics semantics) {
    this.schema = schema;
    this.semantics = semantics;
  }

  /** A file's boxed values. Files of one partition share the list. */
  List<@Nullable Object> of(LoggedFile file) {
    if (!schema.keys().isEmpty() && !file.body().has("partitionValues")) {
      throw DeltaErrors.damaged(file.body().text("path"), "has no partition values");
    }
    return parsed.computeIfAbsent(file.body().object("partitionValues"), this::parse);
  }

  /** The {@code partitionValues} for boxed values. Those of one partition are equal. */
  Map<String, @Nullable String> texts(List<@Nullable Object> values) {
    Map<String, @Nullable String> texts = new LinkedHashMap<>();
    for (int key : schema.keys()) {
      StructField column = schema.stored().apply(key);
      texts.put(column.name(), text(values.get(texts.size()), column.dataType()));
    }
    return texts;
  }

  /** Null for NULL, and for the empty string, which the protocol reads as NULL. */
  @Nullable String text(@Nullable Object value, DataType type) {
    if (value instanceof byte[] bytes
        && !Arrays.equals(bytes, new String(bytes, UTF_8).getBytes(UTF_8))) {
      throw GeneralErrors.unsupported("a partition value whose bytes are not UTF-8");
    }
    String text =
        value == null
            ? ""
            : value instanceof BigDecimal number
                ? number.toPlainString()
                : type instanceof TimestampType
                    ? INSTANT.format(JavaTimes.localDateTime((Long) value))
                    : ValueText.cast(value, type, semantics);
    return text.isEmpty() ? null : text;
  }

  private List<@Nullable Object> parse(LogObject texts) {
    List<@Nullable Object> values = new ArrayList<>();
    for (int key : schema.keys()) {
      StructField column = schema.stored().apply(key);
      String text = new Options(texts.asTexts()).text(column.name(), "");
      Kind kind = Kind.of(column.dataType());
      Object value =
          text.isEmpty()
              ? null
              : kind == Kind.STRING
                  ? text
                  : kind == Kind.BINARY
                      ? text.getBytes(UTF_8)
                      : CellFormat.read(text, column.dataType(), semantics);
      if (value == null && !text.isEmpty()) {
        throw DeltaErrors.damaged(
            "the partition value '" + text + "'", "is no " + column.dataType().sql());
      }
      values.add(value);
    }
    return values;
  }
}
