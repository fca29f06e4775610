package dev.glint.optimizer;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.glint.execution.scan.ColumnStatistics;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DataTypes;
import dev.glint.sql.types.DecimalType;
import dev.glint.sql.types.StructType;
import io.trino.tpcds.Table;
import io.trino.tpcds.column.Column;
import io.trino.tpcds.column.ColumnType;
import io.trino.tpch.TpchColumn;
import io.trino.tpch.TpchTable;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The queries of a TPC benchmark, over tables with the statistics of scale 1. The texts come from
 * Spark's test jar, the schemas from Trino's generators, and the statistics from its connectors.
 */
record TpcSuite(String name, Map<String, String> queries, Map<String, StatisticsTable> tables) {
  static TpcSuite tpch() throws IOException {
    Map<String, StatisticsTable> tables = new HashMap<>();
    for (TpchTable<?> table : TpchTable.getTables()) {
      Map<String, DataType> types = new LinkedHashMap<>();
      table.getColumns().forEach(column -> types.put(column.getColumnName(), type(column)));
      tables.put(table.getTableName(), table("tpch/statistics/sf1.0", table.getTableName(), types));
    }
    return new TpcSuite("tpch", queries("tpch", 22), tables);
  }

  static TpcSuite tpcds() throws IOException {
    Map<String, StatisticsTable> tables = new HashMap<>();
    for (Table table : Table.getBaseTables()) {
      if (table != Table.DBGEN_VERSION) {
        Map<String, DataType> types = new LinkedHashMap<>();
        for (Column column : table.getColumns()) {
          types.put(column.getName(), type(column.getType()));
        }
        tables.put(table.getName(), table("tpcds/statistics/sf1", table.getName(), types));
      }
    }
    return new TpcSuite("tpcds", queries("tpcds", 99), tables);
  }

  private static DataType type(TpchColumn<?> column) {
    return switch (column.getType().getBase()) {
      case IDENTIFIER -> DataTypes.LongType;
      case INTEGER -> DataTypes.IntegerType;
      case DATE -> DataTypes.DateType;
      case DOUBLE -> DataTypes.createDecimalType(15, 2);
      case VARCHAR -> DataTypes.StringType;
    };
  }

  private static DataType type(ColumnType type) {
    return switch (type.getBase()) {
      case IDENTIFIER, INTEGER -> DataTypes.IntegerType;
      case DATE -> DataTypes.DateType;
      case DECIMAL ->
          DataTypes.createDecimalType(
              type.getPrecision().orElseThrow(), type.getScale().orElseThrow());
      case CHAR, VARCHAR, TIME -> DataTypes.StringType;
    };
  }

  private static StatisticsTable table(String folder, String name, Map<String, DataType> types)
      throws IOException {
    JsonNode json = new ObjectMapper().readTree(text(resource(folder + "/" + name + ".json")));
    long rows = json.required("rowCount").asLong();
    StructType schema = new StructType();
    List<ColumnStatistics> columns = new ArrayList<>();
    for (Map.Entry<String, DataType> column : types.entrySet()) {
      // The queries use the name of an earlier edition.
      schema =
          schema.add(
              column.getKey().replace("c_last_review_date_sk", "c_last_review_date"),
              column.getValue());
      JsonNode facts = json.required("columns").required(column.getKey());
      columns.add(
          new ColumnStatistics(
              facts.required("distinctValuesCount").asLong(),
              facts.path("nullsCount").asDouble() / rows,
              bound(facts.path("min"), column.getValue()),
              bound(facts.path("max"), column.getValue())));
    }
    return new StatisticsTable(name, rows, schema, columns);
  }

  /** TPC-DS gives decimals unscaled, and TPC-H as doubles. */
  private static @Nullable Object bound(JsonNode value, DataType type) {
    if (!value.isNumber()) {
      return value.textValue();
    } else if (type instanceof DecimalType decimal && value.isIntegralNumber()) {
      return BigDecimal.valueOf(value.asLong(), decimal.scale());
    }
    return value.numberValue();
  }

  /** Some numbers come as two variants, a and b. */
  private static Map<String, String> queries(String folder, int last) throws IOException {
    Map<String, String> queries = new LinkedHashMap<>();
    for (int number = 1; number <= last; number++) {
      for (String variant : List.of("", "a", "b")) {
        URL file = resource(folder + "/q" + number + variant + ".sql");
        if (file != null) {
          queries.put("q" + number + variant, text(file));
        }
      }
    }
    return queries;
  }

  private static @Nullable URL resource(String path) {
    return TpcSuite.class.getResource("/" + path);
  }

  private static String text(URL file) throws IOException {
    try (InputStream in = file.openStream()) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    }
  }
}
