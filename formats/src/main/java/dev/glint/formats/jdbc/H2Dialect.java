package dev.glint.formats.jdbc;

import dev.glint.execution.scan.RemoteSql;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DataTypes;
import dev.glint.sql.types.DecimalType;
import dev.glint.sql.types.TimestampType;
import java.sql.SQLException;
import java.sql.Types;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** H2. */
final class H2Dialect extends StandardDialect {
  private static final long serialVersionUID = 1;

  H2Dialect() {
    super("\"", new H2Semantics(), false, Map.of());
  }

  @Override
  public @Nullable String typeName(DataType type) {
    return type instanceof TimestampType ? "TIMESTAMP WITH TIME ZONE" : super.typeName(type);
  }

  @Override
  RemoteSql timeOperand(Object value) {
    return timeLiteral(value);
  }

  @Override
  public @Nullable RemoteType typeOf(DeclaredColumn column, RemoteConnection connection)
      throws SQLException {
    int most = DecimalType.MAX_PRECISION;
    if (column.typeName().equals("DECFLOAT")) {
      return RemoteType.opaque(Types.DECIMAL, DecimalType.SYSTEM_DEFAULT());
    } else if (column.typeName().startsWith("ROW")) {
      // A row with a NULL field is neither NULL nor NOT NULL.
      return new RemoteType(Types.OTHER, DataTypes.StringType, RemoteType.Pushdown.NOTHING);
    } else if ((column.code() == Types.NUMERIC || column.code() == Types.DECIMAL)
        && column.precision() > most) {
      // Computed columns claim up to 100,000 digits, so both sides of the point shrink alike.
      int scale = (int) Math.min(most, (long) most * column.scale() / column.precision());
      return RemoteType.opaque(Types.DECIMAL, new DecimalType(most, scale));
    }
    return super.typeOf(column, connection);
  }

  @Override
  public void truncate(RemoteConnection connection, TableName table) throws SQLException {
    DeclaredColumn column = connection.columns().get(0);
    refuseDeleteTriggers(
        connection.strings(
            "SELECT TRIGGER_NAME FROM INFORMATION_SCHEMA.TRIGGERS WHERE EVENT_OBJECT_SCHEMA = ?"
                + " AND EVENT_OBJECT_TABLE = ? AND EVENT_MANIPULATION = 'DELETE'",
            column.schema(),
            column.table()));
    super.truncate(connection, table);
  }
}
