package dev.glint.jdbc;

import static java.util.Objects.requireNonNull;

import dev.glint.execution.memory.Arena;
import dev.glint.execution.vector.PackedBatch;
import dev.glint.execution.vector.Selection;
import dev.glint.execution.vector.Unpacker;
import dev.glint.execution.vector.Vector;
import dev.glint.session.run.ResourceCleaner;
import dev.glint.session.run.Schemas;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DoubleType;
import dev.glint.sql.types.IntegerType;
import dev.glint.sql.types.LongType;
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
  private final Arena arena = Arena.unlimited();
  private final Unpacker batch;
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
    this.batch = new Unpacker(List.of(types), arena);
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

  synchronized @Nullable ResultValue value(int column) throws SQLException {
    Vector vector = vector(column);
    return wasNull
        ? null
        : new ResultValue(cut(requireNonNull(vector.get(row))), types[column - 1], zone);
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

  synchronized long getLong(int column) throws SQLException {
    Vector vector = vector(column);
    DataType type = types[column - 1];
    if (wasNull) {
      return 0;
    } else if (type instanceof LongType) {
      return vector.getLong(row);
    }
    return type instanceof IntegerType
        ? vector.getInt(row)
        : requireNonNull(value(column)).to(Long.class);
  }

  synchronized double getDouble(int column) throws SQLException {
    Vector vector = vector(column);
    if (wasNull) {
      return 0;
    }
    return types[column - 1] instanceof DoubleType
        ? vector.getDouble(row)
        : requireNonNull(value(column)).to(Double.class);
  }

  private Vector vector(int column) throws SQLException {
    checkOpen();
    if (rowNumber == 0 || afterLast) {
      throw Errors.noRow();
    }
    if (column < 1 || column > types.length) {
      throw Errors.noSuchIndex("column", column, types.length);
    }
    Vector vector = batch.column(column - 1);
    wasNull = vector.isNull(row);
    return vector;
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
