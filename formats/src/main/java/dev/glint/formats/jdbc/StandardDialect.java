package dev.glint.formats.jdbc;

import dev.glint.execution.scan.RemoteSql;
import dev.glint.sql.types.CharType;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DataTypes;
import dev.glint.sql.types.StringType;
import dev.glint.sql.types.TimeType;
import dev.glint.types.Kind;
import java.math.BigDecimal;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.sql.Statement;
import java.sql.Timestamp;
import java.sql.Types;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * Standard SQL and JDBC: the dialect of a database that has none of its own, and the base of all
 * others.
 */
class StandardDialect implements Dialect {
  private static final long serialVersionUID = 1;
  private static final int SINGLE_PRECISION_BITS = 24;

  /** A longer CHAR is one that was declared without a length. */
  private static final int LONGEST_CHAR = 10 << 20;

  /** The databases that lack a type of the standard's, and what they have in its place. */
  private static final Map<String, Map<String, String>> SPELLINGS =
      Map.of(
          "Microsoft SQL Server",
          Map.of(
              "CLOB", "NVARCHAR(MAX)",
              "BLOB", "VARBINARY(MAX)",
              "BOOLEAN", "BIT",
              "TIMESTAMP", "DATETIME2"),
          "Glint",
          Map.of("CLOB", "STRING", "BLOB", "BINARY", "DOUBLE PRECISION", "DOUBLE"),
          "Oracle",
          Map.of("BIGINT", "NUMBER(19)", "BOOLEAN", "NUMBER(1)"));

  private final String quote;
  private final SqlSemantics semantics;
  private final boolean transactionalDdl;
  private final Map<String, String> spellings;

  StandardDialect(DatabaseMetaData database) throws SQLException {
    this(
        database.getIdentifierQuoteString().trim(),
        new SqlSemantics(),
        database.supportsDataDefinitionAndDataManipulationTransactions()
            && !database.dataDefinitionCausesTransactionCommit(),
        SPELLINGS.getOrDefault(String.valueOf(database.getDatabaseProductName()), Map.of()));
  }

  /** The keys of {@code spellings} are the standard's names of types. */
  StandardDialect(
      String quote,
      SqlSemantics semantics,
      boolean transactionalDdl,
      Map<String, String> spellings) {
    this.semantics = semantics;
    this.quote = quote;
    this.transactionalDdl = transactionalDdl;
    this.spellings = spellings;
  }

  @Override
  public final SqlSemantics semantics() {
    return semantics;
  }

  @Override
  public final String identifierQuote() {
    return quote;
  }

  @Override
  public String quote(String identifier) {
    return quote.isEmpty() ? identifier : quote + identifier.replace(quote, quote + quote) + quote;
  }

  @Override
  public @Nullable String typeName(DataType type) {
    Kind kind = Kind.of(type);
    String standard =
        switch (kind.family()) {
          case BOOLEAN -> "BOOLEAN";
          case INTEGRAL -> kind == Kind.LONG ? "BIGINT" : kind == Kind.INT ? "INTEGER" : "SMALLINT";
          case FLOATING -> kind == Kind.FLOAT ? "REAL" : "DOUBLE PRECISION";
          case DECIMAL -> type.sql();
          case STRING -> type instanceof StringType ? "CLOB" : type.sql();
          case BINARY -> "BLOB";
          case DATE -> "DATE";
          case ANY_TIMESTAMP -> "TIMESTAMP";
          case TIME -> type.sql();
          case NULL, ANSI_INTERVAL, CALENDAR_INTERVAL, VARIANT, ARRAY, MAP, STRUCT -> null;
        };
    return standard == null ? null : spellings.getOrDefault(standard, standard);
  }

  /** Whether a type is a TIME that a database of microseconds would round. */
  static boolean hasNanos(DataType type) {
    return type instanceof TimeType time && time.precision() > TimeType.DEFAULT_PRECISION;
  }

  @Override
  public final RemoteSql select(List<RemoteColumn> columns, RemoteSql relation, RemoteSql where) {
    StringJoiner list = new StringJoiner(", ").setEmptyValue("1");
    columns.forEach(column -> list.add(selected(column)));
    RemoteSql all = relation.after("SELECT " + list + " FROM ");
    return where.isNone() ? all : all.then(where.after(" WHERE "));
  }

  @Override
  public String selected(RemoteColumn column) {
    return column.quoted();
  }

  @Override
  public final RemoteSql operand(Object value) {
    if (value instanceof BigDecimal decimal) {
      return RemoteSql.of(decimal.toPlainString());
    }
    return value instanceof Number ? RemoteSql.of(value.toString()) : timeOperand(value);
  }

  /** A date or time as a parameter, since not every database has the standard's literals. */
  RemoteSql timeOperand(Object value) {
    if (value instanceof LocalDate date) {
      return RemoteSql.of("?", java.sql.Date.valueOf(date));
    }
    return value instanceof Instant instant
        ? RemoteSql.of("?", instant.atOffset(ZoneOffset.UTC))
        : RemoteSql.of("?", Timestamp.valueOf((LocalDateTime) value));
  }

  /** A date or time as the standard's literal, which no driver moves to another zone. */
  static RemoteSql timeLiteral(Object value) {
    if (value instanceof Instant instant) {
      String utc = TimeValues.text(LocalDateTime.ofInstant(instant, ZoneOffset.UTC));
      return RemoteSql.of("TIMESTAMP WITH TIME ZONE '" + utc + "+00:00'");
    }
    return RemoteSql.of(
        value instanceof LocalDateTime time
            ? "TIMESTAMP '" + TimeValues.text(time) + "'"
            : "DATE '" + value + "'");
  }

  @Override
  public @Nullable RemoteType typeOf(DeclaredColumn column, RemoteConnection connection)
      throws SQLException {
    int code = column.code();
    return switch (code) {
      case Types.BIT, Types.BOOLEAN -> RemoteType.opaque(code, DataTypes.BooleanType);
      case Types.TINYINT, Types.SMALLINT -> RemoteType.comparable(code, DataTypes.IntegerType);
      case Types.INTEGER ->
          RemoteType.comparable(code, column.signed() ? DataTypes.IntegerType : DataTypes.LongType);
      case Types.BIGINT ->
          column.signed()
              ? RemoteType.comparable(code, DataTypes.LongType)
              : RemoteType.decimal(20, 0);
      case Types.FLOAT -> {
        boolean single = column.precision() > 0 && column.precision() <= SINGLE_PRECISION_BITS;
        yield RemoteType.opaque(code, single ? DataTypes.FloatType : DataTypes.DoubleType);
      }
      case Types.REAL, Types.DOUBLE -> RemoteType.opaque(code, DataTypes.DoubleType);
      case Types.DECIMAL, Types.NUMERIC -> RemoteType.decimal(column.precision(), column.scale());
      case Types.CHAR, Types.VARCHAR, Types.NVARCHAR, Types.NCHAR -> text(column);
      case Types.BINARY, Types.VARBINARY, Types.LONGVARBINARY, Types.BLOB ->
          RemoteType.opaque(code, DataTypes.BinaryType);
      case Types.DATE -> RemoteType.comparable(code, DataTypes.DateType);
      case Types.TIME ->
          RemoteType.opaque(
              code,
              new TimeType(
                  Math.min(
                      Math.max(column.scale(), TimeType.DEFAULT_PRECISION),
                      TimeType.MAX_PRECISION)));
      case Types.TIME_WITH_TIMEZONE -> RemoteType.opaque(code, DataTypes.TimestampType);
      case Types.TIMESTAMP -> RemoteType.comparable(code, DataTypes.TimestampNTZType);
      case Types.TIMESTAMP_WITH_TIMEZONE -> RemoteType.comparable(code, DataTypes.TimestampType);
      case Types.ARRAY, Types.STRUCT, Types.REF, Types.REF_CURSOR -> null;
      default -> RemoteType.opaque(code, DataTypes.StringType);
    };
  }

  /** Drivers also call enums and the like text, and those cannot be compared with any string. */
  private static RemoteType text(DeclaredColumn column) {
    if (!column.upperTypeName().matches("(N|BP|VAR|NVAR)?CHAR.*|TEXT|STRING")) {
      return RemoteType.opaque(Types.VARCHAR, DataTypes.StringType);
    }
    int length = column.precision();
    boolean fixed = column.code() == Types.CHAR && length > 0 && length <= LONGEST_CHAR;
    return RemoteType.comparable(
        column.code(), fixed ? new CharType(length) : DataTypes.StringType);
  }

  @Override
  public boolean reads(DeclaredColumn column, DataType type) {
    Kind kind = Kind.of(type);
    return kind.isNumeric()
        || kind.isDatetime()
        || kind == Kind.TIME
        || kind == Kind.BOOLEAN
        || kind == Kind.STRING
        || kind == Kind.BINARY;
  }

  @Override
  public @Nullable Object read(ResultSet row, int position, int code, DataType type)
      throws SQLException {
    return StandardValues.read(row, position, code, type);
  }

  @Override
  public void stream(PreparedStatement statement, int fetchRows) throws SQLException {
    statement.setFetchSize(fetchRows);
  }

  @Override
  public boolean resizesFetch() {
    return false;
  }

  @Override
  public void abandon(Connection connection) throws SQLException {
    connection.close();
  }

  @Override
  public void cancel(Connection connection, Statement statement) throws SQLException {
    statement.cancel();
  }

  @Override
  public boolean insertsManyRows() {
    return false;
  }

  @Override
  public String marker(DataType type) {
    return "?";
  }

  @Override
  public void bind(
      PreparedStatement insert,
      int position,
      @Nullable Object value,
      DataType type,
      DeclaredColumn target)
      throws SQLException {
    StandardValues.bind(insert, position, value, type, target.code());
  }

  @Override
  public final boolean hasTransactionalDdl() {
    return transactionalDdl;
  }

  @Override
  public @Nullable String rehearsalTable(
      RemoteConnection connection, TableName table, TableName copy) throws SQLException {
    return null;
  }

  /** TRUNCATE commits in many databases. DELETE does not, but follows foreign keys. */
  @Override
  public void truncate(RemoteConnection connection, TableName table) throws SQLException {
    refuseIfAny(referringTables(connection), "truncated");
    connection.execute("DELETE FROM " + table);
  }

  @Override
  public void checkDroppable(RemoteConnection connection, TableName table) throws SQLException {
    refuseIfAny(referringTables(connection), "dropped");
  }

  /** The other tables that have a foreign key to the connection's. */
  List<String> referringTables(RemoteConnection connection) throws SQLException {
    DeclaredColumn column = connection.columns().get(0);
    List<String> names = new ArrayList<>();
    if (column.table().isEmpty()) {
      return names;
    }
    try (ResultSet keys =
        connection
            .metadata()
            .getExportedKeys(
                column.catalog().isEmpty() ? null : column.catalog(),
                column.schema().isEmpty() ? null : column.schema(),
                column.table())) {
      while (keys.next()) {
        String name = keys.getString("FKTABLE_NAME");
        if (!name.equals(keys.getString("PKTABLE_NAME"))
            || !java.util.Objects.equals(
                keys.getString("FKTABLE_SCHEM"), keys.getString("PKTABLE_SCHEM"))) {
          names.add(name);
        }
      }
    } catch (SQLFeatureNotSupportedException noForeignKeys) {
      return List.of();
    }
    return names;
  }

  static void refuseIfAny(List<String> referring, String what) throws SQLException {
    if (!referring.isEmpty()) {
      throw new SQLException(
          "it cannot be %s, since a foreign key of %s references it."
              .formatted(what, referring.get(0)),
          "2B000");
    }
  }

  /** TRUNCATE fires no trigger, and one that DELETE fires may change any table. */
  static void refuseDeleteTriggers(List<String> triggers) throws SQLException {
    if (!triggers.isEmpty()) {
      throw new SQLException(
          "it cannot be emptied in a transaction without firing the trigger %s."
              .formatted(triggers.get(0)),
          "09000");
    }
  }

  @Override
  public void rename(RemoteConnection connection, List<TableName> pairs) throws SQLException {
    for (int i = 0; i < pairs.size(); i += 2) {
      try {
        renameOne(connection, pairs.get(i), pairs.get(i + 1));
      } catch (SQLException e) {
        try {
          for (int done = i - 2; done >= 0; done -= 2) {
            renameOne(connection, pairs.get(done + 1), pairs.get(done));
          }
        } catch (SQLException stuck) {
          throw new SQLException(
              "its rows are left in " + pairs.get(1) + ": " + stuck.getMessage(), e);
        }
        throw e;
      }
    }
  }

  /** The standard has no way to rename a table, and each database has one of these two. */
  private static void renameOne(RemoteConnection connection, TableName from, TableName to)
      throws SQLException {
    try {
      connection.decide("ALTER TABLE " + from + " RENAME TO " + to.name());
    } catch (SQLException e) {
      try {
        connection.decide("RENAME TABLE " + from + " TO " + to.name());
      } catch (SQLException other) {
        e.addSuppressed(other);
        throw e;
      }
    }
  }

  @Override
  public boolean storesAlike(
      RemoteConnection connection, DeclaredColumn target, Instant one, Instant other)
      throws SQLException {
    RemoteType type = typeOf(target, connection);
    return type != null && type.code() == Types.TIMESTAMP;
  }
}
