package dev.glint.sql;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import dev.glint.encoder.Scalar;
import dev.glint.execution.type.ValueText;
import dev.glint.sql.types.ArrayType;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.MapType;
import dev.glint.sql.types.StructType;
import dev.glint.types.Kind;
import dev.glint.types.TimesOfDay;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.sql.Timestamp;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.Period;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Collection;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Writes one row as JSON. */
final class RowJson {
  private static final JsonFactory FACTORY = new JsonFactory();
  private static final DateTimeFormatter WHOLE_SECONDS =
      DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss", Locale.ROOT);

  private RowJson() {}

  static String of(Row row, boolean pretty) {
    if (row.schema() == null) {
      throw new IllegalArgumentException("A row from RowFactory has no names to write as JSON.");
    }
    StringWriter text = new StringWriter();
    try (JsonGenerator json = FACTORY.createGenerator(text)) {
      write(row, row.schema(), pretty ? json.useDefaultPrettyPrinter() : json);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  private static void write(@Nullable Object value, DataType type, JsonGenerator json)
      throws IOException {
    if (value instanceof Row row && type instanceof StructType struct) {
      json.writeStartObject();
      for (int i = 0; i < row.length(); i++) {
        json.writeFieldName(struct.apply(i).name());
        write(row.get(i), struct.apply(i).dataType(), json);
      }
      json.writeEndObject();
    } else if (value instanceof Collection<?> elements && type instanceof ArrayType array) {
      json.writeStartArray();
      for (Object element : elements) {
        write(element, array.elementType(), json);
      }
      json.writeEndArray();
    } else if (value instanceof Map<?, ?> entries && type instanceof MapType map) {
      writeMap(entries, map, json);
    } else if (value instanceof Float number) {
      json.writeNumber(number.doubleValue());
    } else if (value == null
        || value instanceof Number
        || value instanceof Boolean
        || value instanceof byte[]) {
      json.writeObject(value);
    } else if (value instanceof Timestamp time) {
      write(time.toInstant(), type, json);
    } else if (value instanceof Instant time) {
      write(LocalDateTime.ofInstant(time, GlintSession.activeSemantics().zone()), type, json);
    } else if (value instanceof VariantVal variant) {
      json.writeRawValue(variant.toJson(GlintSession.activeSemantics().zone()));
    } else if (value instanceof LocalTime time) {
      json.writeString(TimesOfDay.format(time.toNanoOfDay()));
    } else if (value instanceof LocalDateTime time) {
      json.writeString(WHOLE_SECONDS.format(time));
    } else if (value instanceof Period || value instanceof Duration) {
      json.writeString(
          ValueText.show(
              requireNonNull(Scalar.of(value.getClass())).box(value), type, ZoneOffset.UTC));
    } else {
      json.writeString(value.toString());
    }
  }

  /** JSON has only text for keys, so any other map is a list of pairs. */
  private static void writeMap(Map<?, ?> entries, MapType type, JsonGenerator json)
      throws IOException {
    if (Kind.of(type.keyType()) != Kind.STRING) {
      StructType pair = new StructType().add("key", type.keyType()).add("value", type.valueType());
      write(
          entries.entrySet().stream()
              .map(entry -> RowFactory.create(entry.getKey(), entry.getValue()))
              .toList(),
          new ArrayType(pair, false),
          json);
      return;
    }
    json.writeStartObject();
    for (Map.Entry<?, ?> entry : entries.entrySet()) {
      json.writeFieldName(String.valueOf(entry.getKey()));
      write(entry.getValue(), type.valueType(), json);
    }
    json.writeEndObject();
  }
}
