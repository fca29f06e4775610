package dev.glint.formats.jdbc;

import dev.glint.execution.scan.ColumnStatistics;
import dev.glint.execution.scan.ExactForm;
import dev.glint.execution.scan.ExactForm.Trait;
import dev.glint.execution.scan.RemoteDatabase.Product;
import dev.glint.execution.scan.RemoteSql;
import dev.glint.execution.text.Options;
import dev.glint.sql.types.CharType;
import dev.glint.sql.types.DecimalType;
import dev.glint.types.Kind;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** MySQL and MariaDB, whose usual collations ignore case, accents and trailing spaces. */
final class MySqlSemantics extends SqlSemantics {
  private static final long serialVersionUID = 1;
  private static final int MAX_CHARACTER_BYTES = 4;
  private static final int MAX_DECIMALS = 30;
  private static final String UTF8 = "CONVERT(%s USING utf8mb4)";

  private final boolean mariaDbDriver;
  private final boolean hashesJoins;

  /** The server sorts and groups longer text by its beginning alone. */
  private final int sortedCharacters;

  /** Whether the driver reads 0000-00-00 as a day. */
  private final boolean roundsZeroDates;

  MySqlSemantics(Connection connection, Options options) throws SQLException {
    this.mariaDbDriver = MySqlDialect.hasMariaDbDriver(connection);
    this.roundsZeroDates =
        options.asMap().toString().matches("(?is).*zeroDateTimeBehavior=round.*");
    try (Statement statement = connection.createStatement();
        ResultSet row = statement.executeQuery("SELECT @@max_sort_length, version()")) {
      row.next();
      sortedCharacters = row.getInt(1) / MAX_CHARACTER_BYTES - 1;
      // Hash joins came with MySQL 8.0.18; MariaDB has them switched off.
      hashesJoins = !row.getString(2).matches(".*MariaDB.*|[1-7]\\..*|8\\.0\\.(1[0-7]|\\d)\\b.*");
    }
  }

  @Override
  Product product() {
    return Product.MYSQL;
  }

  @Override
  boolean hashesJoins() {
    return hashesJoins;
  }

  @Override
  @Nullable ExactForm exactForm(DeclaredColumn column, RemoteType type) {
    Kind kind = Kind.of(type.type());
    if (kind == Kind.BOOLEAN) {
      // The drivers differ on the negative values of a TINYINT(1).
      return ExactForm.of(mariaDbDriver ? "(%s <> 0)" : "(%s > 0 OR %s = -1)", Trait.SORTS);
    } else if (column.upperTypeName().equals("DOUBLE")) {
      // One with a fixed number of decimals is compared with a tolerance.
      return column.scale() > MAX_DECIMALS ? ExactForm.BARE : null;
    } else if (!type.pushdown().comparisons()) {
      return null;
    } else if (kind == Kind.STRING) {
      String text =
          type.type() instanceof CharType fixed
              ? "RPAD(" + UTF8 + ", " + fixed.length() + ", ' ')"
              : UTF8;
      String bytes = "CAST(" + text + " AS BINARY)";
      boolean sorts = column.precision() > 0 && column.precision() <= sortedCharacters;
      return sorts ? ExactForm.of(bytes, Trait.SORTS) : ExactForm.of(bytes);
    } else if (type.type() instanceof DecimalType decimal && decimal.scale() > 0) {
      // A quotient in a view or a query has more digits than it shows.
      return ExactForm.of("ROUND(%s, " + decimal.scale() + ")", Trait.SORTS);
    } else if (kind == Kind.DATE || kind.isWallClock()) {
      return roundsZeroDates
          ? null
          : ExactForm.of("CASE WHEN MONTH(%s) > 0 THEN %s END", Trait.SORTS);
    }
    return ofNumber(type);
  }

  /** The zone of a TIMESTAMP is a matter between the driver and the server. */
  @Override
  @Nullable ExactForm computedForm(Kind kind) {
    return kind == Kind.TIMESTAMP ? null : ExactForm.BARE;
  }

  @Override
  boolean comparesTextAsBytes() {
    return true;
  }

  @Override
  @Nullable RemoteSql textLiteral(String text) {
    return text.length() <= sortedCharacters ? super.textLiteral(text) : null;
  }

  /** Comparing with a character that the column's character set lacks is an error. */
  @Override
  @Nullable RemoteSql hasText(RemoteType type, String text) {
    RemoteSql plain = super.hasText(type, text);
    return plain == null || text.chars().allMatch(c -> c < 128)
        ? plain
        : new RemoteSql(plain.text().formatted(UTF8), plain.parameters());
  }

  @Override
  TableStatistics statistics(RemoteConnection connection) throws SQLException {
    if (!connection.isNamed()) {
      return TableStatistics.UNKNOWN;
    }
    DeclaredColumn column = connection.columns().get(0);
    String ofTable = " WHERE table_schema = ? AND table_name = ?";
    String[] table = {MySqlDialect.databaseOf(column), column.table()};
    List<String> sizes =
        connection.strings("SELECT table_rows FROM information_schema.tables" + ofTable, table);
    Map<String, ColumnStatistics> indexed = new HashMap<>();
    for (List<String> index :
        connection.rows(
            "SELECT column_name, coalesce(nullif(cardinality, 0), -1)"
                + " FROM information_schema.statistics"
                + ofTable
                + " AND seq_in_index = 1",
            table)) {
      indexed.put(index.get(0), new ColumnStatistics(Long.parseLong(index.get(1)), 0, null, null));
    }
    return new TableStatistics(TableStatistics.rows(sizes), indexed, indexed::containsKey);
  }
}
