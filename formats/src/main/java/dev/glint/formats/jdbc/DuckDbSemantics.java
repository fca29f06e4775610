package dev.glint.formats.jdbc;

import dev.glint.execution.scan.ExactForm;
import dev.glint.execution.scan.ExactForm.Trait;
import dev.glint.execution.scan.RemoteDatabase.Product;
import dev.glint.execution.scan.RemoteSql;
import dev.glint.types.Kind;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** DuckDB, where a column or a setting may give text any collation. */
final class DuckDbSemantics extends SqlSemantics {
  private static final long serialVersionUID = 1;

  @Override
  Product product() {
    return Product.DUCKDB;
  }

  @Override
  boolean hashesJoins() {
    return true;
  }

  @Override
  @Nullable ExactForm exactForm(DeclaredColumn column, RemoteType type) {
    return switch (column.typeName()) {
      case "BOOLEAN", "DOUBLE" -> ExactForm.BARE;
      case "VARCHAR" -> ExactForm.of("encode(%s)", Trait.SORTS);
      case "DATE", "TIMESTAMP", "TIMESTAMP WITH TIME ZONE" ->
          PostgresSemantics.finite(Kind.of(type.type()));
      default -> ofNumber(type);
    };
  }

  @Override
  ExactForm computedForm(Kind kind) {
    return ExactForm.BARE;
  }

  @Override
  boolean comparesTextAsBytes() {
    return true;
  }

  @Override
  RemoteSql textLiteral(String text) {
    return RemoteSql.of("encode(?)", text);
  }

  /** It counts a table from its metadata, but would have to compute a view. */
  @Override
  TableStatistics statistics(RemoteConnection connection) throws SQLException {
    TableName table = TableName.parse(connection.relation());
    if (table == null) {
      return TableStatistics.UNKNOWN;
    }
    List<String> sizes =
        connection.strings(
            "SELECT max(estimated_size) FROM duckdb_tables() WHERE lower(table_name) = lower(?)",
            table.unquoted());
    return new TableStatistics(TableStatistics.rows(sizes), Map.of(), name -> false);
  }
}
