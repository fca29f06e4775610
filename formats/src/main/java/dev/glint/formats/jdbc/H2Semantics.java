package dev.glint.formats.jdbc;

import dev.glint.execution.scan.ExactForm;
import dev.glint.execution.scan.ExactForm.Trait;
import dev.glint.execution.scan.RemoteDatabase.Product;
import dev.glint.types.Kind;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** H2, which orders text by a collation or by UTF-16, and joins only in nested loops. */
final class H2Semantics extends SqlSemantics {
  private static final long serialVersionUID = 1;
  private static final int MICROSECOND_DIGITS = 6;

  @Override
  Product product() {
    return Product.H2;
  }

  @Override
  @Nullable ExactForm exactForm(DeclaredColumn column, RemoteType type) {
    return switch (column.typeName()) {
      case "BOOLEAN", "DOUBLE PRECISION", "DATE" -> ExactForm.BARE;
      case "CHARACTER VARYING", "VARCHAR_IGNORECASE", "CHARACTER LARGE OBJECT" ->
          ExactForm.of("STRINGTOUTF8(%s)", Trait.SORTS);
      case "TIMESTAMP", "TIMESTAMP WITH TIME ZONE" ->
          column.scale() <= MICROSECOND_DIGITS ? ExactForm.BARE : null;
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
  TableStatistics statistics(RemoteConnection connection) throws SQLException {
    if (!connection.isNamed()) {
      return TableStatistics.UNKNOWN;
    }
    DeclaredColumn column = connection.columns().get(0);
    String ofTable = " WHERE TABLE_SCHEMA = ? AND TABLE_NAME = ? AND ";
    List<String> sizes =
        connection.strings(
            "SELECT ROW_COUNT_ESTIMATE FROM INFORMATION_SCHEMA.TABLES"
                + ofTable
                + "TABLE_TYPE <> 'VIEW'",
            column.schema(),
            column.table());
    List<String> indexed =
        connection.strings(
            "SELECT COLUMN_NAME FROM INFORMATION_SCHEMA.INDEX_COLUMNS"
                + ofTable
                + "ORDINAL_POSITION = 1",
            column.schema(),
            column.table());
    return new TableStatistics(TableStatistics.rows(sizes), Map.of(), indexed::contains);
  }
}
