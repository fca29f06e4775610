package dev.glint.formats.jdbc;

import dev.glint.execution.scan.RemoteSql;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DataTypes;
import dev.glint.sql.types.DateType;
import dev.glint.sql.types.DecimalType;
import dev.glint.sql.types.TimeType;
import dev.glint.sql.types.TimestampType;
import dev.glint.types.Kind;
import dev.glint.types.TimesOfDay;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Types;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** DuckDB. */
final class DuckDbDialect extends StandardDialect {
  private static final long serialVersionUID = 1;

  DuckDbDialect() {
    super("\"", new DuckDbSemantics(), true, Map.of("CLOB", "TEXT"));
  }

  @Override
  public @Nullable String typeName(DataType type) {
    if (type instanceof TimeType) {
      return hasNanos(type) ? null : "TIME";
    }
    return type instanceof TimestampType ? "TIMESTAMP WITH TIME ZONE" : super.typeName(type);
  }

  /** The driver passes dates and times through the JVM's zone and calendar, so they go as text. */
  @Override
  public String selected(RemoteColumn column) {
    return isDated(column.remote().code(), column.type())
        ? "CAST(" + column.quoted() + " AS VARCHAR)"
        : column.quoted();
  }

  private static boolean isDated(int code, DataType type) {
    return Kind.of(type).isDatetime()
        && (code == Types.DATE || code == Types.TIMESTAMP || code == Types.TIMESTAMP_WITH_TIMEZONE);
  }

  @Override
  RemoteSql timeOperand(Object value) {
    return timeLiteral(value);
  }

  @Override
  public @Nullable RemoteType typeOf(DeclaredColumn column, RemoteConnection connection)
      throws SQLException {
    return switch (column.typeName()) {
      case "UBIGINT" -> RemoteType.decimal(20, 0);
      case "HUGEINT", "UHUGEINT" ->
          RemoteType.opaque(Types.DECIMAL, new DecimalType(DecimalType.MAX_PRECISION, 0));
      case "BIT" -> RemoteType.opaque(Types.OTHER, DataTypes.StringType);
      // A bound outside this type's six centuries is an error.
      case "TIMESTAMP_NS" -> RemoteType.opaque(Types.TIMESTAMP, DataTypes.TimestampNTZType);
      default -> super.typeOf(column, connection);
    };
  }

  @Override
  public @Nullable Object read(ResultSet row, int position, int code, DataType type)
      throws SQLException {
    if (!isDated(code, type)) {
      return super.read(row, position, code, type);
    }
    String text = row.getString(position);
    if (text == null) {
      return null;
    }
    // The text is PostgreSQL's, but for the place of the era.
    String moved = text.contains(" (BC)") ? text.replace(" (BC)", "") + " BC" : text;
    return PostgresText.parseTime(moved, Kind.of(type));
  }

  @Override
  public boolean insertsManyRows() {
    return true;
  }

  @Override
  public void bind(
      PreparedStatement insert,
      int position,
      @Nullable Object value,
      DataType type,
      DeclaredColumn target)
      throws SQLException {
    if (value instanceof Integer days && type instanceof DateType) {
      insert.setString(position, unsigned(LocalDate.ofEpochDay(days).toString()));
    } else if (value instanceof Long nanos && type instanceof TimeType) {
      insert.setString(position, TimesOfDay.format(nanos));
    } else if (value instanceof Long micros && Kind.of(type).isDatetime()) {
      boolean zoned = type instanceof TimestampType;
      boolean utc = zoned && target.code() == Types.TIMESTAMP_WITH_TIMEZONE;
      LocalDateTime time =
          zoned && !utc
              ? TimeValues.onJvmClock(micros).toLocalDateTime()
              : TimeValues.wallClock(micros);
      insert.setString(position, unsigned(TimeValues.text(time)) + (utc ? "+00" : ""));
    } else {
      super.bind(insert, position, value, type, target);
    }
  }

  private static String unsigned(String time) {
    return time.startsWith("+") ? time.substring(1) : time;
  }

  /** No foreign key cascades here: a row that another refers to makes the statement fail. */
  @Override
  public void truncate(RemoteConnection connection, TableName table) throws SQLException {
    connection.execute("TRUNCATE " + table);
  }

  @Override
  public void checkDroppable(RemoteConnection connection, TableName table) {
    // DROP TABLE refuses by itself.
  }
}
