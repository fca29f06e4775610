package dev.glint.formats.jdbc;

import dev.glint.error.DatabaseErrors;
import dev.glint.formats.jdbc.RemoteType.Pushdown;
import dev.glint.sql.types.ArrayType;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DataTypes;
import dev.glint.sql.types.DateType;
import dev.glint.sql.types.TimestampNTZType;
import java.io.Serializable;
import java.sql.SQLException;
import java.sql.Types;
import java.time.LocalDateTime;
import java.time.ZoneId;
import org.jspecify.annotations.Nullable;

/**
 * A column of another database.
 *
 * @param quoted its name as that database's SQL spells it
 * @param remote what the database holds
 * @param type what it is read as
 */
record RemoteColumn(String name, String quoted, RemoteType remote, DataType type)
    implements Serializable {

  /** A column of the connection's relation, read as {@code chosen} if that is not null. */
  static RemoteColumn of(
      DeclaredColumn declared, @Nullable DataType chosen, RemoteConnection connection)
      throws SQLException {
    Dialect dialect = connection.dialect();
    RemoteType remote = dialect.typeOf(declared, connection);
    if (remote == null && chosen != null) {
      remote = new RemoteType(declared.code(), DataTypes.StringType, Pushdown.NOTHING);
    }
    if (remote == null) {
      throw DatabaseErrors.unrecognizedType(declared.name(), declared.typeName());
    } else if (chosen != null && !dialect.reads(declared, chosen)) {
      throw DatabaseErrors.unrecognizedType(declared.name(), chosen.sql());
    }
    boolean wallClock = connection.options().flag("preferTimestampNTZ", false);
    DataType type = chosen != null ? chosen : wallClock ? remote.type() : zoned(remote.type());
    return new RemoteColumn(declared.name(), dialect.quote(declared.name()), remote, type);
  }

  private static DataType zoned(DataType type) {
    if (type instanceof ArrayType array) {
      return new ArrayType(zoned(array.elementType()), true);
    }
    return type instanceof TimestampNTZType ? DataTypes.TimestampType : type;
  }

  /** Values that are read as another type no longer compare as the database's do. */
  Pushdown pushdown() {
    Pushdown own = remote.pushdown();
    if (zoned(type).equals(zoned(remote.type()))) {
      return own;
    }
    return own.nulls() ? Pushdown.NULLS : Pushdown.NOTHING;
  }

  /** What the column is compared with to tell whether it is before a time on the JVM's clock. */
  Object timeValue(LocalDateTime time) {
    if (remote.type() instanceof DateType) {
      return time.toLocalDate();
    }
    return remote.code() == Types.TIMESTAMP_WITH_TIMEZONE
        ? time.atZone(ZoneId.systemDefault()).toInstant()
        : time;
  }
}
