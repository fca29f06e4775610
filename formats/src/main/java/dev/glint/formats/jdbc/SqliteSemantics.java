package dev.glint.formats.jdbc;

import dev.glint.execution.scan.ExactForm;
import dev.glint.execution.scan.ExactForm.Trait;
import dev.glint.execution.scan.RemoteDatabase.Product;
import dev.glint.execution.scan.RemoteSql;
import dev.glint.types.Kind;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.sql.Types;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * SQLite, where any column can hold any value. It computes as Glint does only on rows that are
 * known to hold what their columns declare.
 */
final class SqliteSemantics extends SqlSemantics {
  private static final long serialVersionUID = 1;

  /** A larger table is not counted. */
  private static final int COUNTED_ROWS = 100_000;

  private static final ExactForm BARE =
      ExactForm.of("%s", Trait.SORTS, Trait.INDEXABLE, Trait.LOOSELY_TYPED);

  /** In UTF-16, its bytes are in another order. */
  private final boolean utf8;

  SqliteSemantics(Connection connection) throws SQLException {
    try (Statement statement = connection.createStatement();
        ResultSet row = statement.executeQuery("PRAGMA encoding")) {
      utf8 = row.next() && "UTF-8".equals(row.getString(1));
    }
  }

  @Override
  Product product() {
    return Product.SQLITE;
  }

  @Override
  @Nullable ExactForm exactForm(DeclaredColumn column, RemoteType type) {
    return switch (type.code()) {
      case Types.BIGINT, Types.DOUBLE, Types.BOOLEAN, Types.DATE -> BARE;
      case Types.VARCHAR ->
          utf8 && type.pushdown().comparisons()
              ? new ExactForm("%s COLLATE BINARY", BARE.traits())
              : null;
      default -> null;
    };
  }

  /** Its decimals are doubles, and its times have many spellings. */
  @Override
  @Nullable ExactForm computedForm(Kind kind) {
    return kind == Kind.DECIMAL || (kind.isDatetime() && kind != Kind.DATE) ? null : ExactForm.BARE;
  }

  /** Bytes in a column of text read as text, but equal none. */
  @Override
  RemoteSql hasText(RemoteType type, String text) {
    return RemoteSql.of("%s IN (?, CAST(? AS BLOB))", text, text);
  }

  /** Bytes that spell a number are read as one, but sort after all numbers. */
  @Override
  RemoteSql withOutliers(RemoteType type, RemoteSql range) {
    return range.after("(").then(RemoteSql.of(" OR %s >= X'')"));
  }

  @Override
  RemoteSql misfits(RemoteColumn column) {
    String condition =
        switch (column.remote().code()) {
          case Types.BIGINT -> "typeof(%1$s) NOT IN ('integer', 'null')";
          case Types.DOUBLE -> "typeof(%1$s) NOT IN ('real', 'null')";
          case Types.BOOLEAN -> "typeof(%1$s) NOT IN ('integer', 'null') OR %1$s NOT IN (0, 1)";
          case Types.DATE ->
              "%1$s COLLATE BINARY IS NOT date(%1$s, '+0 days') OR length(%1$s) <> 10";
          default -> "typeof(%1$s) NOT IN ('text', 'null')";
        };
    return RemoteSql.of(condition.formatted(column.quoted()));
  }

  /** It keeps no count, and makes the index that a join lacks. */
  @Override
  TableStatistics statistics(RemoteConnection connection) throws SQLException {
    TableName table = TableName.parse(connection.relation());
    List<String> withoutRowIds =
        table == null
            ? List.of()
            : connection.strings(
                "SELECT wr FROM pragma_table_list(?) WHERE type = 'table'", table.unquoted());
    if (table == null || withoutRowIds.isEmpty()) {
      return TableStatistics.UNKNOWN;
    }
    String count = "SELECT count(*) FROM (SELECT 1 FROM " + table + " LIMIT " + COUNTED_ROWS + ")";
    long rows = TableStatistics.rows(connection.strings(count));
    if (rows == COUNTED_ROWS) {
      rows =
          TableStatistics.rows(
              withoutRowIds.contains("1") ? List.of() : connection.strings(extrapolation(table)));
    }
    return new TableStatistics(rows, Map.of(), name -> true);
  }

  /** A query of the number of rows. The first ones tell how densely row ids are given out. */
  private static String extrapolation(TableName table) {
    return """
        SELECT count(*) * (1.0 + (SELECT max(_rowid_) FROM %1$s) - min(n)) / (1.0 + max(n) - min(n))
        FROM (SELECT _rowid_ AS n FROM %1$s ORDER BY 1 LIMIT %2$s)
        """
        .formatted(table, COUNTED_ROWS);
  }
}
