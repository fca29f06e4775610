package dev.glint.session.arrow;

import static java.util.Objects.requireNonNull;

import dev.glint.analyzer.ResolvedQuery;
import dev.glint.error.DatasetErrors;
import dev.glint.execution.memory.Arena;
import dev.glint.execution.memory.Memory;
import dev.glint.execution.runtime.QueryOptions;
import dev.glint.execution.vector.BatchBuilder;
import dev.glint.execution.vector.BytesVector;
import dev.glint.execution.vector.FixedVector;
import dev.glint.execution.vector.FlatVector;
import dev.glint.execution.vector.ListVector;
import dev.glint.execution.vector.PackedBatch;
import dev.glint.execution.vector.StructVector;
import dev.glint.session.run.BatchSource;
import dev.glint.session.run.Schemas;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DecimalType;
import dev.glint.sql.types.StructType;
import dev.glint.types.IntervalValue;
import dev.glint.types.JavaTimes;
import dev.glint.types.Kind;
import dev.glint.types.Micros;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.apache.arrow.vector.BaseFixedWidthVector;
import org.apache.arrow.vector.BaseIntVector;
import org.apache.arrow.vector.BaseVariableWidthVector;
import org.apache.arrow.vector.BitVector;
import org.apache.arrow.vector.FieldVector;
import org.apache.arrow.vector.FloatingPointVector;
import org.apache.arrow.vector.PeriodDuration;
import org.apache.arrow.vector.VectorSchemaRoot;
import org.apache.arrow.vector.complex.BaseListVector;
import org.apache.arrow.vector.complex.LargeListVector;
import org.apache.arrow.vector.dictionary.DictionaryProvider;
import org.apache.arrow.vector.ipc.ArrowReader;
import org.apache.arrow.vector.types.TimeUnit;
import org.apache.arrow.vector.types.pojo.ArrowType;
import org.apache.arrow.vector.types.pojo.Schema;
import org.apache.arrow.vector.util.Text;
import org.jspecify.annotations.Nullable;

/** Copies Arrow batches into the engine. Values that are laid out alike are copied in bulk. */
public final class ArrowImport {
  private static final int MAX_ROWS_PER_STEP = 128;

  private final StructType schema;
  private final @Nullable DictionaryProvider dictionaries;
  private final List<PackedBatch> packed = new ArrayList<>();

  public ArrowImport(Schema schema, @Nullable DictionaryProvider dictionaries) {
    this.schema = ArrowTypes.fromArrow(schema.getFields(), dictionaries);
    this.dictionaries = dictionaries;
  }

  public static ResolvedQuery readAll(ArrowReader reader) {
    try {
      ArrowImport rows = new ArrowImport(reader.getVectorSchemaRoot().getSchema(), reader);
      while (reader.loadNextBatch()) {
        rows.add(reader.getVectorSchemaRoot());
      }
      return rows.toQuery();
    } catch (IOException e) {
      throw new UncheckedIOException(e.getMessage(), e);
    }
  }

  public ArrowImport add(VectorSchemaRoot root) {
    try (Arena arena = Arena.unlimited()) {
      BatchBuilder batch = new BatchBuilder(Schemas.types(schema), arena);
      for (int from = 0; from < root.getRowCount(); from += batch.size()) {
        int end = from + Math.min(QueryOptions.DEFAULT_BATCH_SIZE, root.getRowCount() - from);
        batch.reset();
        // The steps start small, since the rows' width shows only once they are copied.
        for (int row = from;
            row < end && batch.sizeInBytes() < arena.limits().batchBytes();
            row = from + batch.size()) {
          int count = Math.min(end - row, Math.min(batch.size() + 1, MAX_ROWS_PER_STEP));
          for (int i = 0; i < batch.width(); i++) {
            append(root.getVector(i), row, row + count, batch.column(i));
          }
          batch.endRows(count);
        }
        packed.add(PackedBatch.of(batch));
      }
    }
    return this;
  }

  public ResolvedQuery toQuery() {
    return ResolvedQuery.scan(BatchSource.local(schema, List.copyOf(packed)));
  }

  private void append(FieldVector source, int from, int to, FlatVector out) {
    if (from < 0 || to < from || to > source.getValueCount()) {
      throw new IllegalArgumentException(
          "The Arrow vector `"
              + source.getName()
              + "` has "
              + source.getValueCount()
              + " values, but those from "
              + from
              + " to "
              + to
              + " are referred to.");
    }
    int row = from;
    while (row < to) {
      int end = row;
      while (end < to && !source.isNull(end)) {
        end++;
      }
      if (end > row) {
        appendValues(source, row, end, out);
      }
      if (end < to) {
        out.appendNull();
      }
      row = end + 1;
    }
  }

  /** Appends rows of which none is NULL. */
  private void appendValues(FieldVector source, int from, int to, FlatVector out) {
    if (source.getField().getDictionary() != null) {
      FieldVector values = ArrowTypes.dictionary(source.getField(), dictionaries);
      for (int row = from; row < to; row++) {
        int index = Math.toIntExact(((BaseIntVector) source).getValueAsLong(row));
        append(values, index, index + 1, out);
      }
    } else if (out instanceof StructVector struct) {
      for (int i = 0; i < struct.fieldCount(); i++) {
        append(source.getChildrenFromFields().get(i), from, to, struct.field(i));
      }
      struct.endValues(to - from);
    } else if (out instanceof FixedVector fixed && isLaidOutAlike(source, fixed)) {
      long width = fixed.layout().width();
      source.getDataBuffer().checkBytes(from * width, to * width);
      Memory.copy(
          source.getDataBuffer().memoryAddress() + from * width,
          fixed.extend(to - from),
          (to - from) * width);
    } else {
      for (int row = from; row < to; row++) {
        appendValue(source, row, out);
      }
    }
  }

  private void appendValue(FieldVector source, int row, FlatVector out) {
    if (out instanceof ListVector list) {
      FieldVector elements = source.getChildrenFromFields().get(0);
      if (source instanceof LargeListVector large) {
        append(
            elements,
            Math.toIntExact(large.getElementStartIndex(row)),
            Math.toIntExact(large.getElementEndIndex(row)),
            list.elements());
      } else {
        append(
            elements,
            ((BaseListVector) source).getElementStartIndex(row),
            ((BaseListVector) source).getElementEndIndex(row),
            list.elements());
      }
      list.endValue();
    } else if (source instanceof BaseVariableWidthVector bytes) {
      int start = bytes.getStartOffset(row);
      int end = bytes.getEndOffset(row);
      bytes.getDataBuffer().checkBytes(start, end);
      ((BytesVector) out).appendBytes(bytes.getDataBuffer().memoryAddress() + start, end - start);
    } else {
      out.append(boxed(source, row, out.type()));
    }
  }

  private static boolean isLaidOutAlike(FieldVector source, FixedVector out) {
    TimeUnit unit = unit(source.getField().getType());
    return source instanceof BaseFixedWidthVector fixed
        && fixed.getTypeWidth() == out.layout().width()
        && (unit == null || unit == TimeUnit.MICROSECOND)
        && Kind.of(out.type()) != Kind.CALENDAR_INTERVAL
        && Kind.of(out.type()) != Kind.DECIMAL;
  }

  private static Object boxed(FieldVector source, int row, DataType type) {
    Kind kind = Kind.of(type);
    if (kind.isTimestamp() || kind == Kind.DAY_TIME_INTERVAL) {
      return micros(longAt(source, row), requireNonNull(unit(source.getField().getType())));
    }
    return switch (kind) {
      case BOOLEAN -> ((BitVector) source).get(row) != 0;
      case SHORT -> (short) ((BaseIntVector) source).getValueAsLong(row);
      case INT -> (int) ((BaseIntVector) source).getValueAsLong(row);
      case LONG -> ((BaseIntVector) source).getValueAsLong(row);
      case FLOAT -> (float) ((FloatingPointVector) source).getValueAsDouble(row);
      case DECIMAL -> decimal(source, row, (DecimalType) type);
      case DATE ->
          Math.toIntExact(Math.floorDiv(longAt(source, row), Micros.DAY / Micros.MILLISECOND));

      case CALENDAR_INTERVAL -> interval((PeriodDuration) source.getObject(row));
      case NULL, BYTE, DOUBLE, STRING, BINARY, YEAR_MONTH_INTERVAL ->
          source.getObject(row) instanceof Text text ? text.toString() : source.getObject(row);
      default -> throw kind.unexpected();
    };
  }

  private static BigDecimal decimal(FieldVector source, int row, DecimalType type) {
    BigDecimal value =
        source instanceof BaseIntVector unsigned
            ? new BigDecimal(Long.toUnsignedString(unsigned.getValueAsLong(row)))
            : (BigDecimal) source.getObject(row);
    if (value.precision() > type.precision()) {
      throw DatasetErrors.decimalTooLarge(value, type.sql());
    }
    return value;
  }

  @SuppressWarnings("JavaPeriodGetDays") // The months are taken too.
  private static IntervalValue interval(PeriodDuration value) {
    return new IntervalValue(
        (int) value.getPeriod().toTotalMonths(),
        value.getPeriod().getDays(),
        JavaTimes.micros(value.getDuration()));
  }

  private static long longAt(FieldVector source, int row) {
    return source.getDataBuffer().getLong((long) Long.BYTES * row);
  }

  private static long micros(long value, TimeUnit unit) {
    return switch (unit) {
      case SECOND -> Math.multiplyExact(value, Micros.SECOND);
      case MILLISECOND -> Math.multiplyExact(value, Micros.MILLISECOND);
      case MICROSECOND -> value;
      case NANOSECOND -> Math.floorDiv(value, 1000);
    };
  }

  private static @Nullable TimeUnit unit(ArrowType type) {
    return type instanceof ArrowType.Timestamp time
        ? time.getUnit()
        : type instanceof ArrowType.Duration span ? span.getUnit() : null;
  }
}
