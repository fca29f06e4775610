package dev.glint.formats.jdbc;

import dev.glint.execution.scan.ColumnStatistics;
import dev.glint.execution.scan.ExactForm;
import dev.glint.execution.scan.ExactForm.Trait;
import dev.glint.execution.scan.RemoteDatabase.Product;
import dev.glint.execution.scan.RemoteSql;
import dev.glint.sql.types.CharType;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DataTypes;
import dev.glint.types.Kind;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** PostgreSQL, whose collation "C" orders text in UTF-8 by its bytes. */
final class PostgresSemantics extends SqlSemantics {
  private static final long serialVersionUID = 1;
  private static final Pattern PLANNED_ROWS = Pattern.compile("\\(cost=\\S+ rows=(\\d+) ");
  private static final String BYTEWISE = "%s COLLATE \"C\"";

  /** In another encoding, comparing with a character that it lacks is an error. */
  private final boolean unicode;

  /** Whether texts are equal only if their bytes are, under every collation that it has. */
  private final boolean deterministic;

  PostgresSemantics(Connection connection) throws SQLException {
    String collations =
        connection.getMetaData().getDatabaseMajorVersion() < 12
            ? "0"
            : "(SELECT count(*) FROM pg_collation WHERE NOT collisdeterministic)";
    try (Statement statement = connection.createStatement();
        ResultSet row =
            statement.executeQuery("SELECT current_setting('server_encoding'), " + collations)) {
      row.next();
      unicode = "UTF8".equals(row.getString(1));
      deterministic = row.getLong(2) == 0;
    }
  }

  @Override
  Product product() {
    return Product.POSTGRESQL;
  }

  @Override
  boolean hashesJoins() {
    return true;
  }

  @Override
  @Nullable ExactForm exactForm(DeclaredColumn column, RemoteType type) {
    return switch (column.typeName()) {
      case "bool", "float8" -> ExactForm.BARE;
      case "text", "varchar" -> text();
      case "bpchar" ->
          unicode && type.type() instanceof CharType fixed
              ? ExactForm.of("rpad(%s, " + fixed.length() + ") COLLATE \"C\"", Trait.SORTS)
              : null;
      case "date", "timestamp", "timestamptz" -> finite(Kind.of(type.type()));
      default -> ofNumber(type);
    };
  }

  private @Nullable ExactForm text() {
    if (!unicode) {
      return null;
    }
    return deterministic
        ? ExactForm.of(BYTEWISE, Trait.SORTS, Trait.BARE_EQUALITY)
        : ExactForm.of(BYTEWISE, Trait.SORTS);
  }

  /**
   * An infinite date or time is read as a finite one, which is beyond every literal that is sent.
   */
  static ExactForm finite(Kind kind) {
    return ExactForm.of(
        "CASE %%s WHEN 'infinity' THEN %s WHEN '-infinity' THEN %s ELSE %%s END"
            .formatted(end(true, kind), end(false, kind)),
        Trait.SORTS,
        Trait.BARE_EQUALITY,
        Trait.BARE_ORDER);
  }

  private static String end(boolean positive, Kind kind) {
    Object value = TimeValues.infinity(positive, kind);
    DataType type =
        kind == Kind.DATE
            ? DataTypes.DateType
            : kind.isWallClock() ? DataTypes.TimestampNTZType : DataTypes.TimestampType;
    String text = PostgresText.format(value, type);
    // DuckDB wants seconds before an offset, and the era after the day. Both take that.
    String moved =
        text.replaceFirst("( \\d\\d:\\d\\d)(?!:)", "$1:00")
            .replaceFirst("^(\\S+)(.*) BC$", "$1 (BC)$2");
    String name = kind == Kind.DATE ? "DATE" : kind.isWallClock() ? "TIMESTAMP" : "TIMESTAMPTZ";
    return name + " '" + moved + "'";
  }

  @Override
  @Nullable ExactForm computedForm(Kind kind) {
    return kind == Kind.STRING ? text() : ExactForm.BARE;
  }

  @Override
  @Nullable RemoteSql hasText(RemoteType type, String text) {
    return unicode || text.chars().allMatch(c -> c < 128) ? super.hasText(type, text) : null;
  }

  /** Its planner has an estimate for a view or a query too. */
  @Override
  TableStatistics statistics(RemoteConnection connection) throws SQLException {
    String plan = connection.strings("EXPLAIN SELECT * FROM " + connection.relation()).get(0);
    Matcher planned = PLANNED_ROWS.matcher(plan);
    long rows = TableStatistics.rows(planned.find() ? List.of(planned.group(1)) : List.of());
    Map<String, ColumnStatistics> columns = new HashMap<>();
    if (connection.isNamed()) {
      for (List<String> column :
          connection.rows(
              "SELECT s.attname, s.n_distinct, s.null_frac FROM pg_class c"
                  + " JOIN pg_namespace n ON n.oid = c.relnamespace"
                  + " JOIN pg_stats s ON s.schemaname = n.nspname AND s.tablename = c.relname"
                  + " WHERE c.oid = to_regclass(?) AND s.n_distinct <> 0 ORDER BY s.inherited",
              connection.relation().strip())) {
        // A negative number is a share of the rows.
        double count = Double.parseDouble(column.get(1));
        long distinct = Math.round(count < 0 ? -count * (double) rows : count);
        columns.put(
            column.get(0),
            new ColumnStatistics(distinct, Double.parseDouble(column.get(2)), null, null));
      }
    }
    return new TableStatistics(rows, columns, name -> false);
  }
}
