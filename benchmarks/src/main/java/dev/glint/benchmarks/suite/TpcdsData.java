package dev.glint.benchmarks.suite;

import io.trino.tpcds.Results;
import io.trino.tpcds.Session;
import io.trino.tpcds.Table;
import io.trino.tpcds.column.Column;
import io.trino.tpcds.column.ColumnType;
import java.io.IOException;
import java.sql.SQLException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.StreamSupport;

/** The TPC-DS tables, from Trino's port of the official generator. */
final class TpcdsData {
  private TpcdsData() {}

  static void write(TableWriter writer, double scale) throws IOException, SQLException {
    for (Table table : Table.getBaseTables()) {
      if (table == Table.DBGEN_VERSION) {
        continue;
      }
      Map<String, String> types = new LinkedHashMap<>();
      for (Column column : table.getColumns()) {
        // The queries use the name of an earlier edition.
        types.put(
            column.getName().replace("c_last_review_date_sk", "c_last_review_date"),
            type(column.getType()));
      }
      Results rows =
          Results.constructResults(
              table, Session.getDefaultSession().withScale(scale).withTable(table));
      writer.write(
          table.getName(),
          types,
          StreamSupport.stream(rows.spliterator(), false).map(row -> line(row.get(0))).iterator());
    }
  }

  private static String line(List<String> values) {
    return values.stream()
        .map(value -> Objects.toString(value, ""))
        .collect(Collectors.joining("|"));
  }

  private static String type(ColumnType type) {
    return switch (type.getBase()) {
      case IDENTIFIER, INTEGER -> "INT";
      case DATE -> "DATE";
      case DECIMAL ->
          "DECIMAL("
              + type.getPrecision().orElseThrow()
              + ","
              + type.getScale().orElseThrow()
              + ")";
      case CHAR, VARCHAR, TIME -> "VARCHAR";
    };
  }
}
