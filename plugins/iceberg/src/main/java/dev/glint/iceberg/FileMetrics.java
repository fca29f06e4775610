package dev.glint.iceberg;

import static java.util.Objects.requireNonNull;

import dev.glint.formats.file.ColumnBounds;
import dev.glint.formats.table.TableFileSink;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Map;
import org.apache.iceberg.ContentFile;
import org.apache.iceberg.Metrics;
import org.apache.iceberg.MetricsConfig;
import org.apache.iceberg.MetricsModes;
import org.apache.iceberg.Schema;
import org.apache.iceberg.types.Conversions;
import org.apache.iceberg.types.Type;
import org.apache.iceberg.types.Types.NestedField;
import org.apache.iceberg.util.BinaryUtil;
import org.apache.iceberg.util.UnicodeUtil;
import org.jspecify.annotations.Nullable;

/** The statistics that a manifest has of a file's columns. */
final class FileMetrics {
  private FileMetrics() {}

  static ColumnBounds bounds(ContentFile<?> file, NestedField column) {
    if (!column.type().isPrimitiveType()) {
      return ColumnBounds.UNKNOWN;
    }
    Long nulls =
        file.nullValueCounts() == null ? null : file.nullValueCounts().get(column.fieldId());
    return new ColumnBounds(
        bound(file.lowerBounds(), column),
        bound(file.upperBounds(), column),
        nulls == null ? -1 : nulls);
  }

  private static @Nullable Object bound(
      @Nullable Map<Integer, ByteBuffer> bounds, NestedField column) {
    ByteBuffer bytes = bounds == null ? null : bounds.get(column.fieldId());
    Type type = column.type();
    // Writers disagree on the order of UUIDs, and a timestamp of four bytes was once a date.
    if (bytes == null
        || type.typeId() == Type.TypeID.UUID
        || (type.typeId() == Type.TypeID.TIMESTAMP && bytes.remaining() != Long.BYTES)) {
      return null;
    }
    Object value = IcebergValues.boxed(type, Conversions.fromByteBuffer(type, bytes));
    return isUsable(value) ? value : null;
  }

  /**
   * Those of a new file, as far as the table's {@code write.metadata.metrics} properties want them.
   */
  static Metrics of(TableFileSink.NewFile file, Schema schema, MetricsConfig config) {
    Map<Integer, Long> values = new HashMap<>();
    Map<Integer, Long> nulls = new HashMap<>();
    Map<Integer, ByteBuffer> lower = new HashMap<>();
    Map<Integer, ByteBuffer> upper = new HashMap<>();
    file.bounds()
        .forEach(
            (path, bounds) -> {
              String name = String.join(".", path);
              NestedField field = schema.findField(name);
              MetricsModes.MetricsMode mode = config.columnMode(name);
              if (field == null || mode instanceof MetricsModes.None) {
                return;
              }
              values.put(field.fieldId(), file.rows());
              if (bounds.nulls() >= 0) {
                nulls.put(field.fieldId(), bounds.nulls());
              }
              if (!(mode instanceof MetricsModes.Counts)
                  && isUsable(bounds.min())
                  && isUsable(bounds.max())) {
                int length =
                    mode instanceof MetricsModes.Truncate truncate
                        ? truncate.length()
                        : Integer.MAX_VALUE;
                lower.put(
                    field.fieldId(),
                    encode(field.type(), requireNonNull(bounds.min()), length, false));
                upper.compute(
                    field.fieldId(),
                    (id, none) -> encode(field.type(), requireNonNull(bounds.max()), length, true));
              }
            });
    return new Metrics(file.rows(), null, values, nulls, null, lower, upper);
  }

  /** Null if no value that is short enough lies above it. */
  private static @Nullable ByteBuffer encode(Type type, Object boxed, int length, boolean above) {
    Object value = IcebergValues.internal(type, boxed);
    if (value instanceof String text) {
      value =
          above
              ? UnicodeUtil.truncateStringMax(text, length)
              : UnicodeUtil.truncateStringMin(text, length);
    } else if (value instanceof ByteBuffer bytes) {
      value =
          above
              ? BinaryUtil.truncateBinaryMax(bytes, length)
              : BinaryUtil.truncateBinaryMin(bytes, length);
    }
    return Conversions.toByteBuffer(type, value);
  }

  /** NaN bounds nothing, and neither does a string whose bytes were not UTF-8. */
  private static boolean isUsable(@Nullable Object bound) {
    return bound != null
        && !(bound instanceof Number number && Double.isNaN(number.doubleValue()))
        && !(bound instanceof String text && text.indexOf(0xFFFD) >= 0);
  }
}
