package dev.glint.benchmarks.suite;

import io.trino.tpch.TpchColumn;
import io.trino.tpch.TpchEntity;
import io.trino.tpch.TpchTable;
import java.io.IOException;
import java.sql.SQLException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;

/** The TPC-H tables, from Trino's port of the official generator. Money is decimal. */
final class TpchData {
  private TpchData() {}

  static void write(TableWriter writer, double scale) throws IOException, SQLException {
    for (TpchTable<?> table : TpchTable.getTables()) {
      write(writer, table, scale);
    }
  }

  static void write(TableWriter writer, TpchTable<?> table, double scale)
      throws IOException, SQLException {
    Map<String, String> types = new LinkedHashMap<>();
    for (TpchColumn<?> column : table.getColumns()) {
      types.put(
          column.getColumnName(),
          switch (column.getType().getBase()) {
            case IDENTIFIER -> "BIGINT";
            case INTEGER -> "INT";
            case DATE -> "DATE";
            case DOUBLE -> "DECIMAL(15,2)";
            case VARCHAR -> "VARCHAR";
          });
    }
    Stream<String> lines =
        StreamSupport.stream(table.createGenerator(scale, 1, 1).spliterator(), false)
            .map(TpchEntity::toLine);
    writer.write(
        table.getTableName(),
        types,
        lines.map(line -> line.substring(0, line.lastIndexOf('|'))).iterator());
  }
}
