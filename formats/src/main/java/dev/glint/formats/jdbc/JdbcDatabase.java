package dev.glint.formats.jdbc;

import com.esotericsoftware.kryo.io.Output;
import dev.glint.execution.scan.ExactForm;
import dev.glint.execution.scan.RemoteDatabase;
import dev.glint.execution.scan.RemoteField;
import dev.glint.execution.scan.RemoteSql;
import dev.glint.execution.scan.Source;
import dev.glint.execution.type.TypeOperators;
import dev.glint.sql.types.DataType;
import dev.glint.types.Kind;
import dev.glint.types.Micros;
import java.sql.Types;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The database of some relation.
 *
 * @param relation gives the URL and the options of the connection
 */
record JdbcDatabase(RemoteRelation relation, Dialect dialect) implements RemoteDatabase {
  @Override
  public Product product() {
    return dialect.semantics().product();
  }

  @Override
  public String identifierQuote() {
    return dialect.identifierQuote();
  }

  @Override
  public boolean hashesJoins() {
    return dialect.semantics().hashesJoins();
  }

  @Override
  public @Nullable RemoteField computed(DataType type) {
    Kind kind = Kind.of(type);
    RemoteType result =
        switch (kind.family()) {
          case BOOLEAN -> RemoteType.opaque(Types.BOOLEAN, type);
          case INTEGRAL -> RemoteType.comparable(Types.BIGINT, type);
          case FLOATING -> kind == Kind.DOUBLE ? RemoteType.opaque(Types.DOUBLE, type) : null;
          case DECIMAL -> RemoteType.comparable(Types.DECIMAL, type);
          case STRING -> text(type);
          case DATE -> RemoteType.opaque(Types.DATE, type);
          case ANY_TIMESTAMP ->
              RemoteType.opaque(
                  kind.isWallClock() ? Types.TIMESTAMP : Types.TIMESTAMP_WITH_TIMEZONE, type);
          case NULL, BINARY, TIME, ANSI_INTERVAL, CALENDAR_INTERVAL, VARIANT, ARRAY, MAP, STRUCT ->
              null;
        };
    ExactForm form = result == null ? null : dialect.semantics().computedForm(kind);
    return result == null || form == null
        ? null
        : new RemoteColumn("", "", result, type, form, dialect);
  }

  private @Nullable RemoteType text(DataType type) {
    int code = dialect.semantics().comparesTextAsBytes() ? RemoteType.UTF8_BYTES : Types.VARCHAR;
    return TypeOperators.of(type).comparesAsStored() ? RemoteType.opaque(code, type) : null;
  }

  @Override
  public @Nullable RemoteSql literal(Object value, DataType type) {
    Kind kind = Kind.of(type);
    if (computed(type) == null) {
      return null;
    } else if (value instanceof String text) {
      return SqlSemantics.isSendable(text) ? dialect.semantics().textLiteral(text) : null;
    } else if (value instanceof Boolean truth) {
      return RemoteSql.of(truth ? "(1 = 1)" : "(1 = 0)");
    } else if (value instanceof Double number) {
      return Double.isFinite(number) ? RemoteSql.of("?", number) : null;
    } else if (!kind.isDatetime()) {
      return dialect.operand(value);
    }
    long number = ((Number) value).longValue();
    if (!TimeValues.isCommonDay(kind == Kind.DATE ? number : Math.floorDiv(number, Micros.DAY))) {
      return null;
    } else if (kind == Kind.DATE) {
      return dialect.operand(LocalDate.ofEpochDay(number));
    }
    return dialect.operand(
        kind.isWallClock() ? (Object) TimeValues.wallClock(number) : TimeValues.instant(number));
  }

  @Override
  public Source query(List<RemoteSql> statements, String shown, List<Output> outputs, long rows) {
    return new StatementSource(relation.asStatement(), dialect, statements, shown, outputs, rows);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof JdbcDatabase that
        && relation.connectionOptions().equals(that.relation.connectionOptions());
  }

  @Override
  public int hashCode() {
    return relation.url().hashCode();
  }
}
