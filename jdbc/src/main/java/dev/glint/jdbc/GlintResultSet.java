package dev.glint.jdbc;

import dev.glint.formats.arrow.ArrowStreamChannel;
import dev.glint.sql.types.StructType;
import java.nio.channels.ReadableByteChannel;
import java.sql.Date;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.SQLWarning;
import java.sql.Statement;
import java.sql.Time;
import java.sql.Timestamp;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.Calendar;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A result set, which streams: it holds one batch of rows, and moves only forwards. */
final class GlintResultSet extends LabelledResultSet {
  private final StructType schema;
  private final RowCursor cursor;
  private final @Nullable GlintStatement statement;
  private final Map<String, Integer> columnsByLabel = new HashMap<>();
  private final ZoneId zone;
  private @Nullable ReadableByteChannel arrowStream;
  private int fetchSize;

  GlintResultSet(RowSource source, ZoneId zone, @Nullable GlintStatement statement, long maxRows)
      throws SQLException {
    this.schema = source.schema();
    this.statement = statement;
    this.zone = zone;
    this.cursor = new RowCursor(source, zone, maxRows);
  }

  /** Cuts text and binary values to so many bytes; 0 is no limit. */
  void limitFields(int bytes) {
    cursor.limitFields(bytes);
  }

  /**
   * A {@link ReadableByteChannel} gives the rows that have not been read, as an Arrow IPC stream.
   */
  @Override
  public <T> T unwrap(Class<T> type) throws SQLException {
    if (type != ReadableByteChannel.class) {
      return super.unwrap(type);
    }
    cursor.checkOpen();
    if (arrowStream == null) {
      arrowStream =
          Errors.translating(
              () -> new ArrowStreamChannel(schema, zone, new ResultSetBatches(this, cursor)));
    }
    return type.cast(arrowStream);
  }

  @Override
  public boolean isWrapperFor(Class<?> type) {
    return type == ReadableByteChannel.class || super.isWrapperFor(type);
  }

  @Override
  public boolean next() throws SQLException {
    return cursor.next();
  }

  @Override
  public void close() {
    if (!cursor.isClosed()) {
      cursor.close();
      if (statement != null) {
        statement.resultClosed(this);
      }
    }
  }

  @Override
  public boolean isClosed() {
    return cursor.isClosed();
  }

  @Override
  public boolean wasNull() throws SQLException {
    cursor.checkOpen();
    return cursor.wasNull();
  }

  /** The first column of exactly that label, or else the first in another letter case. */
  @Override
  public int findColumn(String label) throws SQLException {
    cursor.checkOpen();
    Integer known = columnsByLabel.get(label);
    if (known != null) {
      return known;
    }
    String[] labels = schema.fieldNames();
    int found = Arrays.asList(labels).indexOf(label);
    for (int i = 0; found < 0 && i < labels.length; i++) {
      found = labels[i].equalsIgnoreCase(label) ? i : -1;
    }
    if (found < 0) {
      throw Errors.noSuchLabel(label, labels);
    }
    columnsByLabel.put(label, found + 1);
    return found + 1;
  }

  @Override
  public ResultSetMetaData getMetaData() throws SQLException {
    cursor.checkOpen();
    return new GlintResultSetMetaData(schema);
  }

  @Override
  public @Nullable Statement getStatement() throws SQLException {
    cursor.checkOpen();
    return statement;
  }

  @Override
  public @Nullable Object getObject(int column) throws SQLException {
    ResultValue value = cursor.value(column);
    return value == null ? null : value.toObject();
  }

  @Override
  public <T> @Nullable T getObject(int column, Class<T> type) throws SQLException {
    if (type == null) {
      throw Errors.invalidArgument("The class is null.");
    }
    ResultValue value = cursor.value(column);
    return value == null ? null : value.to(type);
  }

  @Override
  public @Nullable Object getObject(int column, Map<String, Class<?>> map) throws SQLException {
    Errors.refuseTypeMap(map);
    return getObject(column);
  }

  @Override
  public @Nullable String getString(int column) throws SQLException {
    ResultValue value = cursor.value(column);
    return value == null ? null : value.toText();
  }

  @Override
  public boolean getBoolean(int column) throws SQLException {
    return Boolean.TRUE.equals(getObject(column, Boolean.class));
  }

  @Override
  public byte getByte(int column) throws SQLException {
    return (byte) getInteger(column, Byte.MAX_VALUE, byte.class);
  }

  @Override
  public short getShort(int column) throws SQLException {
    return (short) getInteger(column, Short.MAX_VALUE, short.class);
  }

  @Override
  public int getInt(int column) throws SQLException {
    return (int) getInteger(column, Integer.MAX_VALUE, int.class);
  }

  private long getInteger(int column, long greatest, Class<?> target) throws SQLException {
    long value = getLong(column);
    if (value > greatest || value < ~greatest) {
      throw Errors.outOfRange(value, target);
    }
    return value;
  }

  @Override
  public long getLong(int column) throws SQLException {
    return cursor.getLong(column);
  }

  @Override
  public float getFloat(int column) throws SQLException {
    ResultValue value = cursor.value(column);
    return value == null ? 0 : value.toFloat();
  }

  @Override
  public double getDouble(int column) throws SQLException {
    return cursor.getDouble(column);
  }

  @Override
  public @Nullable Date getDate(int column, @Nullable Calendar calendar) throws SQLException {
    ResultValue value = cursor.value(column);
    return value == null ? null : value.toDate(calendar);
  }

  @Override
  public @Nullable Time getTime(int column, @Nullable Calendar calendar) throws SQLException {
    ResultValue value = cursor.value(column);
    return value == null ? null : value.toTime(calendar);
  }

  @Override
  public @Nullable Timestamp getTimestamp(int column, @Nullable Calendar calendar)
      throws SQLException {
    ResultValue value = cursor.value(column);
    return value == null ? null : value.toTimestamp(calendar);
  }

  @Override
  public boolean isBeforeFirst() throws SQLException {
    return cursor.rowNumber() == 0 && cursor.hasNext();
  }

  @Override
  public boolean isAfterLast() throws SQLException {
    cursor.checkOpen();
    return cursor.isAfterLast() && cursor.rowNumber() > 0;
  }

  @Override
  public boolean isFirst() throws SQLException {
    return getRow() == 1;
  }

  @Override
  public boolean isLast() throws SQLException {
    return getRow() > 0 && !cursor.hasNext();
  }

  @Override
  public int getRow() throws SQLException {
    cursor.checkOpen();
    return cursor.isAfterLast() ? 0 : (int) Math.min(cursor.rowNumber(), Integer.MAX_VALUE);
  }

  /** Only a hint, which is remembered: rows always come in the engine's batches. */
  @Override
  public void setFetchSize(int rows) throws SQLException {
    cursor.checkOpen();

    fetchSize = Errors.notNegative(rows, "fetch size");
  }

  @Override
  public int getFetchSize() throws SQLException {
    cursor.checkOpen();

    return fetchSize;
  }

  @Override
  public @Nullable SQLWarning getWarnings() throws SQLException {
    cursor.checkOpen();

    return null;
  }

  @Override
  public void clearWarnings() throws SQLException {
    cursor.checkOpen();
  }
}
