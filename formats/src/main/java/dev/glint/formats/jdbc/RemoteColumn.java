package dev.glint.formats.jdbc;

import dev.glint.error.DatabaseErrors;
import dev.glint.execution.scan.Domain;
import dev.glint.execution.scan.ExactForm;
import dev.glint.execution.scan.RemoteField;
import dev.glint.execution.scan.RemoteSql;
import dev.glint.execution.type.TypeOperators;
import dev.glint.formats.jdbc.RemoteType.Pushdown;
import dev.glint.sql.types.ArrayType;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DataTypes;
import dev.glint.sql.types.DateType;
import dev.glint.sql.types.TimestampNTZType;
import dev.glint.types.Kind;
import dev.glint.types.Micros;
import java.sql.SQLException;
import java.sql.Types;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import org.jspecify.annotations.Nullable;

/**
 * A column of another database.
 *
 * @param name its name in Glint
 * @param remote what the database holds
 * @param type what it is read as
 */
record RemoteColumn(
    String name,
    String label,
    RemoteType remote,
    DataType type,
    @Nullable ExactForm exactForm,
    Dialect dialect)
    implements RemoteField {
  /** Covers any difference between the zones of the JVM, the driver and the database. */
  private static final int MARGIN_DAYS = 2;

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
    // A time without a zone that is read as an instant changes order where the clock skips an hour.
    ExactForm exact =
        type.equals(remote.type()) ? dialect.semantics().exactForm(declared, remote) : null;
    return new RemoteColumn(declared.name(), declared.name(), remote, type, exact, dialect);
  }

  private static DataType zoned(DataType type) {
    if (type instanceof ArrayType array) {
      return new ArrayType(zoned(array.elementType()), true);
    }
    return type instanceof TimestampNTZType ? DataTypes.TimestampType : type;
  }

  RemoteColumn named(String inGlint, String inDatabase) {
    return new RemoteColumn(inGlint, inDatabase, remote, type, exactForm, dialect);
  }

  /** Its name as the database's SQL spells it. */
  String quoted() {
    return dialect.quote(label);
  }

  /** Values that are read as another type no longer compare as the database's do. */
  private boolean compares() {
    return remote.pushdown().comparisons() && zoned(type).equals(zoned(remote.type()));
  }

  @Override
  public boolean testsNulls() {
    return remote.pushdown().nulls();
  }

  /** Text is only compared for equality, since the database may sort it in another order. */
  @Override
  public @Nullable RemoteSql within(Domain.Range range) {
    Object low = range.low();
    if (!compares() || !TypeOperators.of(type).comparesAsStored()) {
      return null;
    } else if (Kind.of(type) == Kind.STRING) {
      return low instanceof String text
              && text.equals(range.high())
              && SqlSemantics.isSendable(text)
          ? dialect.semantics().hasText(remote, text)
          : null;
    }
    RemoteSql from = bound(low, -MARGIN_DAYS);
    RemoteSql to = bound(range.high(), MARGIN_DAYS);
    if (from == null || to == null) {
      RemoteSql open = from != null ? from.after("%s >= ") : to != null ? to.after("%s <= ") : null;
      return open == null ? null : dialect.semantics().withOutliers(remote, open);
    }
    RemoteSql closed =
        from.equals(to) ? from.after("%s = ") : from.after("%s BETWEEN ").then(to.after(" AND "));
    return dialect.semantics().withOutliers(remote, closed);
  }

  private @Nullable RemoteSql bound(@Nullable Object value, int margin) {
    Kind kind = Kind.of(type);
    if (value == null || !kind.isDatetime()) {
      return value == null ? null : dialect.operand(value);
    }
    long number = ((Number) value).longValue();
    long day = kind == Kind.DATE ? number : Math.floorDiv(number, Micros.DAY) + margin;
    return TimeValues.isCommonDay(day)
        ? dialect.operand(timeValue(LocalDate.ofEpochDay(day).atStartOfDay()))
        : null;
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
