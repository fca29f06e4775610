package dev.glint.formats.jdbc;

import dev.glint.execution.scan.RemoteSql;
import dev.glint.execution.text.Options;
import dev.glint.formats.jdbc.RemoteType.Pushdown;
import dev.glint.sql.types.ByteType;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DataTypes;
import dev.glint.sql.types.DateType;
import dev.glint.sql.types.FloatType;
import dev.glint.sql.types.TimeType;
import dev.glint.sql.types.TimestampNTZType;
import dev.glint.sql.types.TimestampType;
import dev.glint.types.Kind;
import dev.glint.types.Micros;
import dev.glint.types.TimesOfDay;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLIntegrityConstraintViolationException;
import java.sql.Statement;
import java.sql.Timestamp;
import java.sql.Types;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** MySQL and MariaDB, each with the driver of either. */
final class MySqlDialect extends StandardDialect {
  private static final long serialVersionUID = 1;

  /** The server sends without waiting to be asked, so a larger fetch only takes more memory. */
  private static final int MAX_FETCHED_ROWS = 16;

  private final boolean mariaDbDriver;

  /** MySQL's driver takes MariaDB 10 for a MySQL 5.5, whose times had no fraction of a second. */
  private final boolean dropsFractions;

  MySqlDialect(Connection connection, Options options) throws SQLException {
    // REAL is a double here, and TIMESTAMP holds only the years 1970 to 2038.
    super(
        "`",
        new MySqlSemantics(connection, options),
        false,
        Map.of(
            "CLOB", "LONGTEXT",
            "BLOB", "LONGBLOB",
            "REAL", "FLOAT",
            "TIMESTAMP", "DATETIME(6)"));
    mariaDbDriver = hasMariaDbDriver(connection);
    dropsFractions =
        !mariaDbDriver && connection.getMetaData().getDatabaseProductVersion().startsWith("5.5.5-");
  }

  static boolean hasMariaDbDriver(Connection connection) throws SQLException {
    return connection.getMetaData().getDriverName().startsWith("MariaDB");
  }

  @Override
  public @Nullable String typeName(DataType type) {
    return hasNanos(type) ? null : type instanceof ByteType ? "TINYINT" : super.typeName(type);
  }

  /** A FLOAT is sent with only six digits, and a driver may pass a time through the JVM's zone. */
  @Override
  public String selected(RemoteColumn column) {
    int code = column.remote().code();
    if (code == Types.REAL && column.type() instanceof FloatType) {
      return column.quoted() + " * 1E0";
    }
    return code == Types.TIME
            || (code == Types.TIMESTAMP && column.type() instanceof TimestampNTZType)
        ? "CAST(" + column.quoted() + " AS CHAR)"
        : column.quoted();
  }

  @Override
  RemoteSql timeOperand(Object value) {
    return timeLiteral(value);
  }

  @Override
  public @Nullable RemoteType typeOf(DeclaredColumn column, RemoteConnection connection)
      throws SQLException {
    int code = column.code();
    boolean signed = column.signed();
    return switch (column.upperTypeName().replaceFirst(" .*", "")) {
      case "BIT" ->
          RemoteType.opaque(
              Types.BIT, column.precision() > 1 ? DataTypes.BinaryType : DataTypes.BooleanType);
      case "TINYINT" ->
          code == Types.TINYINT || code == Types.SMALLINT
              ? RemoteType.comparable(code, signed ? DataTypes.ByteType : DataTypes.ShortType)
              : super.typeOf(column, connection);
      case "SMALLINT" ->
          RemoteType.comparable(code, signed ? DataTypes.ShortType : DataTypes.IntegerType);
      case "MEDIUMINT" -> RemoteType.comparable(code, DataTypes.IntegerType);
      case "FLOAT" ->
          RemoteType.opaque(Types.REAL, signed ? DataTypes.FloatType : DataTypes.DoubleType);
      case "YEAR" ->
          RemoteType.opaque(
              Types.SMALLINT, code == Types.DATE ? DataTypes.DateType : DataTypes.ShortType);
      // A driver may read 0000-00-00 as NULL.
      case "DATE" -> new RemoteType(code, DataTypes.DateType, Pushdown.VALUES);
      case "DATETIME" -> new RemoteType(code, DataTypes.TimestampNTZType, Pushdown.VALUES);
      case "TIMESTAMP" -> new RemoteType(code, DataTypes.TimestampType, Pushdown.VALUES);
      case "TINYTEXT", "TEXT", "MEDIUMTEXT", "LONGTEXT" ->
          RemoteType.comparable(Types.VARCHAR, DataTypes.StringType);
      case "CHAR" ->
          isTrueChar(column, connection)
              ? super.typeOf(column, connection)
              : RemoteType.opaque(Types.VARCHAR, DataTypes.StringType);
      default -> super.typeOf(column, connection);
    };
  }

  /** The drivers call an ENUM or a SET a CHAR too, and those must not be padded. */
  private static boolean isTrueChar(DeclaredColumn column, RemoteConnection connection)
      throws SQLException {
    List<String> types =
        connection.strings(
            "SELECT data_type FROM information_schema.columns"
                + " WHERE table_schema = ? AND table_name = ? AND column_name = ?",
            databaseOf(column),
            column.table(),
            column.storedName());
    return types.stream().allMatch("char"::equalsIgnoreCase);
  }

  /** Whether a driver calls a database a catalog or a schema is one of its settings. */
  static String databaseOf(DeclaredColumn column) {
    return column.schema().isEmpty() ? column.catalog() : column.schema();
  }

  @Override
  public @Nullable Object read(ResultSet row, int position, int code, DataType type)
      throws SQLException {
    Kind kind = Kind.of(type);
    if (kind == Kind.BINARY && code == Types.BIT) {
      byte[] bits = row.getBytes(position);
      return bits == null
          ? null
          : new BigInteger(1, bits).toString(2).getBytes(StandardCharsets.US_ASCII);
    } else if (kind == Kind.FLOAT) {
      double value = row.getDouble(position);
      return row.wasNull() ? null : Float.valueOf((float) value);
    } else if (kind.isWallClock() && code == Types.TIMESTAMP) {
      String text = row.getString(position);
      return text == null || text.startsWith("0000-00-00") ? null : TimeValues.parseWallClock(text);
    }
    return super.read(row, position, code, type);
  }

  @Override
  public void stream(PreparedStatement statement, int fetchRows) throws SQLException {
    if (!mariaDbDriver) {
      // For any other number, MySQL's driver holds the whole result.
      statement.setFetchSize(Integer.MIN_VALUE);
      return;
    }
    try (Statement setting = statement.getConnection().createStatement()) {
      // The server drops a reader that pauses for longer. MySQL's driver sets the same by itself.
      setting.execute("SET SESSION net_write_timeout = 600");
    }
    statement.setFetchSize(Math.min(fetchRows, MAX_FETCHED_ROWS));
  }

  /** Closing would first read the rest of the result. */
  @Override
  public void abandon(Connection connection) throws SQLException {
    connection.abort(Runnable::run);
  }

  @Override
  public boolean insertsManyRows() {
    return true;
  }

  @Override
  public String marker(DataType type) {
    return dropsFractions && type instanceof TimestampType ? "CONCAT(?, ?)" : "?";
  }

  /** As text, a date outside the years 0 to 9999 is refused, where a driver would drop its sign. */
  @Override
  public void bind(
      PreparedStatement insert,
      int position,
      @Nullable Object value,
      DataType type,
      DeclaredColumn target)
      throws SQLException {
    if (value instanceof Integer days && type instanceof DateType) {
      LocalDate date = LocalDate.ofEpochDay(days);
      insert.setString(
          position,
          target.upperTypeName().equals("YEAR") ? String.valueOf(date.getYear()) : date.toString());
    } else if (value instanceof Long nanos && type instanceof TimeType) {
      insert.setString(position, TimesOfDay.format(nanos));
    } else if (value instanceof Long micros && type instanceof TimestampNTZType) {
      insert.setString(position, TimeValues.text(TimeValues.wallClock(micros)));
    } else if (type instanceof TimestampType) {
      bindInstant(insert, position, (Long) value);
    } else if (value instanceof byte[] bytes && target.upperTypeName().equals("BIT")) {
      String digits = new String(bytes, StandardCharsets.ISO_8859_1);
      if (digits.matches("[01]{1,64}")) {
        insert.setBigDecimal(position, new BigDecimal(new BigInteger(digits, 2)));
      } else {
        insert.setBytes(position, bytes);
      }
    } else {
      super.bind(insert, position, value, type, target);
    }
  }

  /** The driver turns an instant into a time of the zone that the URL names, or of the JVM's. */
  private void bindInstant(PreparedStatement insert, int position, @Nullable Long micros)
      throws SQLException {
    long fraction = dropsFractions && micros != null ? Math.floorMod(micros, Micros.SECOND) : 0;
    if (micros == null) {
      insert.setNull(position, Types.TIMESTAMP);
    } else if (TimeValues.instant(micros).isBefore(TimeValues.LEGACY_END)) {
      LocalDateTime time = TimeValues.onJvmClock(micros - fraction).toLocalDateTime();
      insert.setString(position, TimeValues.text(time));
    } else {
      insert.setTimestamp(position, Timestamp.from(TimeValues.instant(micros - fraction)));
    }
    if (dropsFractions) {
      insert.setString(position + 1, "." + Long.toString(Micros.SECOND + fraction).substring(1));
    }
  }

  /** The driver is asked, since the URL may name another zone than the JVM's. */
  @Override
  public boolean storesAlike(
      RemoteConnection connection, DeclaredColumn target, Instant one, Instant other)
      throws SQLException {
    try (PreparedStatement query =
            connection.prepare(
                "SELECT CAST(? AS CHAR) = CAST(? AS CHAR)",
                List.of(Timestamp.from(one), Timestamp.from(other)));
        ResultSet answer = query.executeQuery()) {
      return answer.next() && answer.getBoolean(1);
    }
  }

  @Override
  public @Nullable String rehearsalTable(
      RemoteConnection connection, TableName table, TableName copy) throws SQLException {
    List<String> transactional =
        about(
            connection,
            "SELECT e.transactions FROM information_schema.tables t"
                + " JOIN information_schema.engines e ON e.engine = t.engine"
                + " WHERE t.table_schema = ? AND t.table_name = ?");
    return transactional.contains("NO") ? "CREATE TABLE " + copy + " LIKE " + table : null;
  }

  @Override
  public void checkKeys(
      RemoteConnection connection, TableName table, TableName copy, List<DeclaredColumn> targets)
      throws SQLException {
    for (Map.Entry<String, List<String>> key : uniqueKeys(connection, table, targets).entrySet()) {
      String clash =
          "SELECT 1 FROM %s n JOIN %s o ON %s LIMIT 1"
              .formatted(copy, table, String.join(" AND ", key.getValue()));
      if (!connection.strings(clash).isEmpty()) {
        throw new SQLIntegrityConstraintViolationException(
            "a row has a value of the key " + key.getKey() + " that the table holds already",
            "23000");
      }
    }
  }

  /**
   * For each unique key, the conditions under which a new row {@code n} clashes with an old row
   * {@code o}. A key with a number that the table gives out itself is left out.
   */
  private Map<String, List<String>> uniqueKeys(
      RemoteConnection connection, TableName table, List<DeclaredColumn> targets)
      throws SQLException {
    List<String> generated =
        about(
            connection,
            "SELECT column_name FROM information_schema.columns"
                + " WHERE table_schema = ? AND table_name = ? AND extra LIKE '%auto_increment%'");
    Map<String, List<String>> keys = new LinkedHashMap<>();
    Set<String> unchecked = new HashSet<>();
    try (PreparedStatement query =
            connection.prepare("SHOW INDEX FROM " + table + " WHERE Non_unique = 0", List.of());
        ResultSet parts = query.executeQuery()) {
      while (parts.next()) {
        String key = parts.getString("Key_name");
        String column = parts.getString("Column_name");
        int prefix = parts.getInt("Sub_part");
        if (column == null
            || (generated.contains(column) && DeclaredColumn.named(column, targets) == null)) {
          unchecked.add(key);
        } else {
          String name = quote(column);
          keys.computeIfAbsent(key, first -> new ArrayList<>())
              .add(
                  prefix == 0
                      ? "n." + name + " = o." + name
                      : "LEFT(n.%1$s, %2$s) = LEFT(o.%1$s, %2$s)".formatted(name, prefix));
        }
      }
    }
    keys.keySet().removeAll(unchecked);
    return keys;
  }

  /** Like TRUNCATE, this disregards the table's references to itself. */
  @Override
  public void truncate(RemoteConnection connection, TableName table) throws SQLException {
    refuseIfAny(referringTables(connection), "truncated");
    refuseDeleteTriggers(
        about(
            connection,
            "SELECT trigger_name FROM information_schema.triggers WHERE event_object_schema = ?"
                + " AND event_object_table = ? AND event_manipulation = 'DELETE'"));
    connection.execute("SET @glint_checks = @@foreign_key_checks, foreign_key_checks = 0");
    connection.execute("DELETE FROM " + table);
    connection.execute("SET foreign_key_checks = @glint_checks");
  }

  @Override
  List<String> referringTables(RemoteConnection connection) throws SQLException {
    return about(
        connection,
        "SELECT table_name FROM information_schema.referential_constraints"
            + " WHERE unique_constraint_schema = ? AND referenced_table_name = ?"
            + " AND (constraint_schema <> unique_constraint_schema"
            + " OR table_name <> referenced_table_name)");
  }

  /** Runs a query whose parameters are the database and the name of the connection's table. */
  private static List<String> about(RemoteConnection connection, String query) throws SQLException {
    DeclaredColumn column = connection.columns().get(0);
    return connection.strings(query, databaseOf(column), column.table());
  }

  /** One statement renames them all, so no reader finds a name missing. */
  @Override
  public void rename(RemoteConnection connection, List<TableName> pairs) throws SQLException {
    StringJoiner statement = new StringJoiner(", ", "RENAME TABLE ", "");
    for (int i = 0; i < pairs.size(); i += 2) {
      statement.add(pairs.get(i) + " TO " + pairs.get(i + 1));
    }
    connection.decide(statement.toString());
  }
}
