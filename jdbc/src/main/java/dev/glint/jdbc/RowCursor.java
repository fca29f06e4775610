package dev.glint.jdbc;

import static java.util.Objects.requireNonNull;

import dev.glint.execution.memory.Arena;
import dev.glint.execution.vector.Layout;
import dev.glint.execution.vector.PackedBatch;
import dev.glint.execution.vector.PackedColumn;
import dev.glint.execution.vector.Selection;
import dev.glint.execution.vector.Unpacker;
import dev.glint.session.run.ResourceCleaner;
import dev.glint.session.run.Schemas;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DecimalType;
import dev.glint.sql.types.DoubleType;
import dev.glint.sql.types.IntegerType;
import dev.glint.sql.types.LongType;
import dev.glint.sql.types.VariantType;
import dev.glint.types.Kind;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.StandardCharsets;
import java.sql.SQLException;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A place in the rows of a source, and the values there. One thread moves it and reads; any thread
 * may close it, and a reader never touches memory that this has freed.
 */
final class RowCursor {
  private final RowSource source;
  private final long maxRows;
  private final ZoneId zone;
  private final DataType[] types;
  private final Kind.Representation[] representations;
  private final Arena arena = Arena.unlimited();
  private final Unpacker batch;

  /** Of the present batch; each is found when first read. */
  private final @Nullable PackedColumn[] columns;

  private @Nullable PackedBatch current;
  private @Nullable PackedBatch upcoming;
  private boolean exhausted;
  private int maxFieldBytes;
  private int batchRows;
  private int row = -1;
  private long rowNumber;
  private boolean afterLast;
  private boolean wasNull;
  private volatile boolean closed;

  /** Fetches the first rows, so that a query's early failure is that of its execution. */
  RowCursor(RowSource source, ZoneId zone, long maxRows) throws SQLException {
    this.source = source;
    this.zone = zone;
    this.maxRows = maxRows == 0 ? Long.MAX_VALUE : maxRows;
    this.types = Schemas.types(source.schema()).toArray(new DataType[0]);
    this.representations = new Kind.Representation[types.length];
    Arrays.setAll(representations, i -> Kind.of(types[i]).representation());
    this.batch = new Unpacker(List.of(types), arena);
    this.columns = new PackedColumn[types.length];
    // The results of DatabaseMetaData have no statement to close them, and callers often do not.
    ResourceCleaner.release(this, arena::close);
    hasNext();
  }

  boolean next() throws SQLException {
    if (!hasNext()) {
      afterLast = true;
      source.close();
      free();
      return false;
    }
    if (++row == batchRows) {
      current = requireNonNull(upcoming);
      batch.unpack(current);
      Arrays.fill(columns, null);
      batchRows = current.size();
      upcoming = null;
      row = 0;
    }
    rowNumber++;
    return true;
  }

  /** Moves past the next rows, and gives them as a batch; null after the last. */
  @Nullable PackedBatch nextBatch() throws SQLException {
    if (!next()) {
      return null;
    }
    int count = (int) Math.min(batchRows - row, maxRows - rowNumber + 1);
    PackedBatch rows = count == batchRows ? current : slice(count);
    row += count - 1;
    rowNumber += count - 1;
    return rows;
  }

  private synchronized PackedBatch slice(int count) throws SQLException {
    checkOpen();
    try (Arena scratch = arena.child()) {
      return PackedBatch.of(new Selection(scratch).range(batch, row, count));
    }
  }

  boolean hasNext() throws SQLException {
    checkOpen();
    if (rowNumber == maxRows) {
      return false;
    }
    if (row + 1 == batchRows && upcoming == null && !exhausted) {
      upcoming = source.next();
      exhausted = upcoming == null;
    }
    return row + 1 < batchRows || upcoming != null;
  }

  /** Counted from 1; 0 before the first row. After the last row it keeps that row's number. */
  long rowNumber() {
    return rowNumber;
  }

  boolean isAfterLast() {
    return afterLast;
  }

  boolean wasNull() {
    return wasNull;
  }

  @Nullable ResultValue value(int column) throws SQLException {
    PackedColumn values = column(column);
    return wasNull
        ? null
        : new ResultValue(
            values.type() instanceof VariantType
                ? boxed(column, values)
                : cut(boxed(column, values)),
            values.type(),
            zone);
  }

  /** The commonest types are read from the heap, which takes no copy and no lock. */
  private Object boxed(int column, PackedColumn values) throws SQLException {
    Kind.Representation held = representations[column - 1];
    if (held == Kind.Representation.STRING) {
      return values.getString(row);
    } else if (held == Kind.Representation.LONG) {
      return values.integer(row);
    } else if (held == Kind.Representation.INT) {
      return (int) values.integer(row);
    } else if (held == Kind.Representation.DOUBLE) {
      return values.getDouble(row);
    } else if (values.type() instanceof DecimalType decimal && values.layout() == Layout.INT64) {
      return BigDecimal.valueOf(values.integer(row), decimal.scale());
    }
    return unpacked(column);
  }

  private synchronized Object unpacked(int column) throws SQLException {
    checkOpen();
    return requireNonNull(batch.column(column - 1).get(row));
  }

  void limitFields(int bytes) {
    maxFieldBytes = bytes;
  }

  /** Text is cut between two characters. */
  private Object cut(Object value) {
    if (maxFieldBytes > 0 && value instanceof byte[] bytes && bytes.length > maxFieldBytes) {
      return Arrays.copyOf(bytes, maxFieldBytes);
    } else if (maxFieldBytes > 0
        && value instanceof String text
        && 3L * text.length() > maxFieldBytes) {
      CharBuffer rest = CharBuffer.wrap(text);
      StandardCharsets.UTF_8.newEncoder().encode(rest, ByteBuffer.allocate(maxFieldBytes), true);
      return text.substring(0, rest.position());
    }
    return value;
  }

  long getLong(int column) throws SQLException {
    PackedColumn values = column(column);
    if (wasNull) {
      return 0;
    }
    return values.type() instanceof LongType || values.type() instanceof IntegerType
        ? values.integer(row)
        : requireNonNull(value(column)).to(Long.class);
  }

  double getDouble(int column) throws SQLException {
    PackedColumn values = column(column);
    if (wasNull) {
      return 0;
    }
    return values.type() instanceof DoubleType
        ? values.getDouble(row)
        : requireNonNull(value(column)).to(Double.class);
  }

  private PackedColumn column(int column) throws SQLException {
    checkOpen();
    if (rowNumber == 0 || afterLast) {
      throw Errors.noRow();
    }
    if (column < 1 || column > types.length) {
      throw Errors.noSuchIndex("column", column, types.length);
    }
    PackedColumn values = columns[column - 1];
    if (values == null) {
      values = requireNonNull(current).locate(column - 1, types[column - 1]);
      columns[column - 1] = values;
    }
    wasNull = values.isNull(row);
    return values;
  }

  void checkOpen() throws SQLException {
    if (closed) {
      throw Errors.wrongState("The result set is closed.");
    }
  }

  boolean isClosed() {
    return closed;
  }

  void close() {
    closed = true;
    source.close();
    free();
  }

  private synchronized void free() {
    arena.close();
  }
}
