package dev.glint.formats.jdbc;

import static java.util.Objects.requireNonNull;

import dev.glint.execution.scan.RemoteSql;
import dev.glint.sql.types.ArrayType;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DataTypes;
import dev.glint.sql.types.DecimalType;
import dev.glint.sql.types.TimestampType;
import dev.glint.types.Kind;
import java.nio.charset.StandardCharsets;
import java.sql.Array;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.sql.Types;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** PostgreSQL. */
final class PostgresDialect extends StandardDialect {
  private static final long serialVersionUID = 1;

  /** What the elements of an array hold, by the name of their type. All others are read as text. */
  private static final Map<String, Integer> ELEMENT_CODES =
      Map.ofEntries(
          Map.entry("bool", Types.BOOLEAN),
          Map.entry("int4", Types.INTEGER),
          Map.entry("int8", Types.BIGINT),
          Map.entry("oid", Types.BIGINT),
          Map.entry("float8", Types.DOUBLE),
          Map.entry("bpchar", Types.CHAR),
          Map.entry("bytea", Types.BINARY),
          Map.entry("date", Types.DATE),
          Map.entry("time", Types.TIME),
          Map.entry("timestamp", Types.TIMESTAMP));

  PostgresDialect(Connection connection) throws SQLException {
    super("\"", new PostgresSemantics(connection), true, Map.of("CLOB", "TEXT", "BLOB", "BYTEA"));
  }

  @Override
  public @Nullable String typeName(DataType type) {
    if (type instanceof ArrayType array) {
      String element = typeName(array.elementType());
      return element == null ? null : element + "[]";
    }
    return hasNanos(type)
        ? null
        : type instanceof TimestampType ? "TIMESTAMP WITH TIME ZONE" : super.typeName(type);
  }

  @Override
  RemoteSql timeOperand(Object value) {
    return timeLiteral(value);
  }

  @Override
  public @Nullable RemoteType typeOf(DeclaredColumn column, RemoteConnection connection)
      throws SQLException {
    if (column.code() == Types.ARRAY) {
      return arrayOf(column, connection);
    } else if (column.code() == Types.STRUCT) {
      // A row with a NULL field is neither NULL nor NOT NULL.
      return new RemoteType(Types.OTHER, DataTypes.StringType, RemoteType.Pushdown.NOTHING);
    }
    return switch (column.typeName()) {
      case "int2", "smallserial" -> RemoteType.comparable(Types.SMALLINT, DataTypes.ShortType);
      case "float4" -> RemoteType.opaque(Types.REAL, DataTypes.FloatType);
      case "oid" ->
          RemoteType.opaque(
              Types.BIGINT, column.signed() ? DataTypes.LongType : new DecimalType(20, 0));
      // The driver gives a negative scale as its eleven bits.
      case "numeric" -> RemoteType.decimal(column.precision(), column.scale() << 21 >> 21);
      case "money" -> RemoteType.opaque(Types.OTHER, DataTypes.StringType);
      case "bit" ->
          RemoteType.opaque(
              Types.BIT, column.precision() == 1 ? DataTypes.BooleanType : DataTypes.BinaryType);
      case "timestamptz" ->
          RemoteType.comparable(Types.TIMESTAMP_WITH_TIMEZONE, DataTypes.TimestampType);
      case "timetz" -> RemoteType.opaque(Types.TIME_WITH_TIMEZONE, DataTypes.TimestampType);
      case "text", "varchar", "bpchar" -> super.typeOf(column, connection);
      default ->
          column.code() == Types.VARCHAR || column.code() == Types.CHAR
              ? RemoteType.opaque(Types.VARCHAR, DataTypes.StringType)
              : super.typeOf(column, connection);
    };
  }

  private RemoteType arrayOf(DeclaredColumn column, RemoteConnection connection)
      throws SQLException {
    String name = column.typeName().replaceFirst("^_", "");
    int code = ELEMENT_CODES.getOrDefault(name, Types.OTHER);
    DeclaredColumn declared =
        new DeclaredColumn(
            column.name(), code, name, column.precision(), column.scale(), true, "", "", "", "");
    RemoteType element = requireNonNull(typeOf(declared, connection));
    String relation = connection.relation();
    String table = TableName.parse(relation) != null ? relation : quote(column.table());
    List<String> dimensions =
        table.equals(quote(""))
            ? List.of()
            : connection.strings(
                "SELECT attndims FROM pg_attribute WHERE attrelid = to_regclass(?) AND attname = ?",
                table,
                column.storedName());
    DataType type = new ArrayType(element.type(), true);
    for (int i = dimensions.isEmpty() ? 1 : Integer.parseInt(dimensions.get(0)); i > 1; i--) {
      type = new ArrayType(type, true);
    }
    return RemoteType.opaque(element.code(), type);
  }

  @Override
  public boolean reads(DeclaredColumn column, DataType type) {
    return type instanceof ArrayType array
        ? column.code() == Types.ARRAY && reads(column, array.elementType())
        : super.reads(column, type);
  }

  @Override
  public @Nullable Object read(ResultSet row, int position, int code, DataType type)
      throws SQLException {
    Kind kind = Kind.of(type);
    if (type instanceof ArrayType array) {
      Array elements = row.getArray(position);
      return elements == null ? null : elementsOf(elements, code, array);
    } else if (kind == Kind.BINARY && code == Types.BIT) {
      String digits = row.getString(position);
      return digits == null ? null : digits.getBytes(StandardCharsets.US_ASCII);
    } else if (kind.isDatetime()
        && (code == Types.DATE
            || code == Types.TIMESTAMP
            || code == Types.TIMESTAMP_WITH_TIMEZONE)) {
      String text = row.getString(position);
      return text == null ? null : PostgresText.parseTime(text, kind);
    }
    return super.read(row, position, code, type);
  }

  private List<@Nullable Object> elementsOf(Array array, int code, ArrayType type)
      throws SQLException {
    List<@Nullable Object> values = new ArrayList<>();
    try (ResultSet elements = array.getResultSet()) {
      while (elements.next()) {
        // A column's declared dimensions do not bind its values.
        if (values.isEmpty()
            && (elements.getMetaData().getColumnType(2) == Types.ARRAY)
                != (type.elementType() instanceof ArrayType)) {
          throw StandardValues.misfit(array, type);
        }
        values.add(read(elements, 2, code, type.elementType()));
      }
    }
    return values;
  }

  /** Outside a transaction, the driver fetches the whole result at once. */
  @Override
  public void stream(PreparedStatement statement, int fetchRows) throws SQLException {
    statement.getConnection().setAutoCommit(false);
    statement.setFetchSize(fetchRows);
  }

  @Override
  public boolean resizesFetch() {
    return true;
  }

  /** {@link Statement#cancel} does nothing while a later part of a result is being computed. */
  @Override
  public void cancel(Connection connection, Statement statement) throws SQLException {
    try {
      connection.getClass().getMethod("cancelQuery").invoke(connection);
    } catch (ReflectiveOperationException anotherDriver) {
      statement.cancel();
    }
  }

  /**
   * Text without a type takes that of its column, be it an enum or JSON. Times go as text too,
   * since the driver passes even a wall-clock time through the JVM's zone.
   */
  @Override
  public void bind(
      PreparedStatement insert,
      int position,
      @Nullable Object value,
      DataType type,
      DeclaredColumn target)
      throws SQLException {
    Kind kind = Kind.of(type);
    if (value == null) {
      insert.setNull(position, Types.OTHER);
    } else if (kind == Kind.BINARY && target.typeName().equals("bit")) {
      String digits = new String((byte[]) value, StandardCharsets.US_ASCII);
      insert.setObject(position, digits, Types.OTHER);
    } else if (kind == Kind.STRING
        || kind == Kind.ARRAY
        || kind.isDatetime()
        || kind == Kind.TIME
        || (kind == Kind.BOOLEAN && target.typeName().equals("bit"))) {
      insert.setObject(position, PostgresText.format(value, type), Types.OTHER);
    } else {
      super.bind(insert, position, value, type, target);
    }
  }

  /** ONLY spares the tables that inherit from this one, but a partitioned table refuses it. */
  @Override
  public void truncate(RemoteConnection connection, TableName table) throws SQLException {
    boolean partitioned =
        connection
            .strings("SELECT relkind FROM pg_class WHERE oid = to_regclass(?)", table.toString())
            .contains("p");
    connection.execute(
        "TRUNCATE TABLE "
            + (partitioned ? "" : "ONLY ")
            + table
            + (connection.options().flag("cascadeTruncate", false) ? " CASCADE" : ""));
  }

  @Override
  public void checkDroppable(RemoteConnection connection, TableName table) {
    // DROP TABLE refuses by itself.
  }
}
