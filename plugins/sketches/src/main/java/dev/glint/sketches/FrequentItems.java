package dev.glint.sketches;

import static java.util.Objects.requireNonNull;

import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DataTypes;
import dev.glint.sql.types.DecimalType;
import dev.glint.types.Decimals;
import dev.glint.types.Kind;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.datasketches.common.ArrayOfBooleansSerDe;
import org.apache.datasketches.common.ArrayOfDoublesSerDe;
import org.apache.datasketches.common.ArrayOfItemsSerDe;
import org.apache.datasketches.common.ArrayOfLongsSerDe;
import org.apache.datasketches.common.ArrayOfNumbersSerDe;
import org.apache.datasketches.common.ArrayOfStringsSerDe;
import org.apache.datasketches.frequencies.ErrorType;
import org.apache.datasketches.frequencies.ItemsSketch;
import org.jspecify.annotations.Nullable;

/** The counts of frequent values. Its bytes are the library's, and then the count of NULLs. */
final class FrequentItems<T> {
  private static final int OBJECT_BYTES = 200;
  private static final int ENTRY_BYTES = 64;

  private final DataType type;
  private final ArrayOfItemsSerDe<T> items;
  private ItemsSketch<T> sketch;
  private long nulls;

  private FrequentItems(DataType type, ArrayOfItemsSerDe<T> items, int tracked) {
    this.type = type;
    this.items = items;
    // The library fills three quarters of its table, whose size is a power of 2.
    int slots = Math.max(2, (int) Math.ceil(tracked / 0.75));
    this.sketch = new ItemsSketch<>(Integer.highestOneBit(slots - 1) << 1);
  }

  static FrequentItems<?> of(DataType type, int tracked) {
    return new FrequentItems<>(type, requireNonNull(itemsOf(type)), tracked);
  }

  /** How values of a type are stored; null if they cannot be. */
  static @Nullable ArrayOfItemsSerDe<?> itemsOf(DataType type) {
    Kind kind = Kind.of(type);
    if (List.of(Kind.BYTE, Kind.SHORT, Kind.INT, Kind.FLOAT, Kind.DATE).contains(kind)) {
      return new ArrayOfNumbersSerDe();
    } else if (List.of(Kind.LONG, Kind.TIMESTAMP, Kind.TIMESTAMP_NTZ).contains(kind)
        || (type instanceof DecimalType decimal && decimal.precision() <= Decimals.LONG_DIGITS)) {
      return new ArrayOfLongsSerDe();
    } else if (kind == Kind.DOUBLE) {
      return new ArrayOfDoublesSerDe();
    } else if (kind == Kind.BOOLEAN) {
      return new ArrayOfBooleansSerDe();
    }
    return type.equals(DataTypes.StringType) ? new ArrayOfStringsSerDe() : null;
  }

  void add(@Nullable Object value) {
    if (value == null) {
      nulls++;
    } else {
      Object item = value instanceof BigDecimal exact ? exact.unscaledValue().longValue() : value;
      sketch.update(items.getClassOfT().cast(item));
    }
  }

  void merge(byte[] bytes) {
    int end = bytes.length - Long.BYTES;
    nulls += ByteBuffer.wrap(bytes).getLong(end);
    ItemsSketch<T> other =
        ItemsSketch.getInstance(
            SketchHeaders.frequentItems(Arrays.copyOf(bytes, end), Kind.of(type) == Kind.STRING),
            items);
    if (sketch.isEmpty() && other.getMaximumMapCapacity() == sketch.getMaximumMapCapacity()) {
      sketch = other;
    } else {
      sketch.merge(other);
    }
  }

  byte[] toBytes() {
    byte[] stored = sketch.toByteArray(items);
    return ByteBuffer.allocate(stored.length + Long.BYTES).put(stored).putLong(nulls).array();
  }

  /** Pairs of a boxed value and its count, the most frequent first. */
  List<List<@Nullable Object>> top(int k) {
    List<List<@Nullable Object>> top = new ArrayList<>();
    int beforeNull = 0;
    for (ItemsSketch.Row<T> row : sketch.getFrequentItems(ErrorType.NO_FALSE_POSITIVES)) {
      Object value =
          type instanceof DecimalType decimal
              ? BigDecimal.valueOf((Long) row.getItem(), decimal.scale())
              : row.getItem();
      top.add(Arrays.asList(value, row.getEstimate()));
      beforeNull += row.getEstimate() >= nulls ? 1 : 0;
    }
    if (nulls > 0) {
      top.add(beforeNull, Arrays.asList(null, nulls));
    }
    return top.subList(0, Math.min(k, top.size()));
  }

  int sizeInBytes() {
    return OBJECT_BYTES + ENTRY_BYTES * sketch.getNumActiveItems();
  }
}
