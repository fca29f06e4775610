package dev.glint.formats.jdbc;

import dev.glint.error.DatabaseErrors;
import dev.glint.error.GeneralErrors;
import dev.glint.execution.memory.Arena;
import dev.glint.execution.vector.Batch;
import dev.glint.execution.vector.BatchStream;
import dev.glint.execution.vector.PackedBatch;
import dev.glint.execution.vector.Unpacker;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.StructField;
import dev.glint.sql.types.StructType;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** The statements that make a table for some rows, and send them to it. */
final class TableLoader {
  private final RemoteConnection connection;
  private final Dialect dialect;
  private final StructType schema;
  private final Iterator<PackedBatch> rows;

  /** Fails if the database has no type for a column. */
  TableLoader(RemoteConnection connection, StructType schema, Iterator<PackedBatch> rows) {
    this.connection = connection;
    this.dialect = connection.dialect();
    this.schema = schema;
    this.rows = rows;
    schema.forEach(field -> typeName(field.name(), field.dataType()));
  }

  private String typeName(String column, DataType type) {
    String name = dialect.typeName(type);
    if (name == null) {
      throw GeneralErrors.unsupported(
          "writing the " + type.sql() + " column `" + column + "` to this database");
    }
    return name;
  }

  String createStatement(TableName table) {
    Map<String, DataType> chosen = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    String given = connection.options().get("createTableColumnTypes");
    if (given != null) {
      StructType.fromDDL(given).forEach(field -> chosen.put(field.name(), field.dataType()));
    }
    StringJoiner columns = new StringJoiner(", ");
    for (StructField field : schema) {
      DataType type = chosen.remove(field.name());
      columns.add(
          dialect.quote(field.name())
              + " "
              + typeName(field.name(), type != null ? type : field.dataType())
              + (field.nullable() ? "" : " NOT NULL"));
    }
    if (!chosen.isEmpty()) {
      throw DatabaseErrors.badOptions(
          "`createTableColumnTypes` must name columns of the rows, which "
              + chosen.keySet()
              + " are not");
    }
    String more = connection.options().text("createTableOptions", "");
    return "CREATE TABLE " + table + " (" + columns + ") " + more;
  }

  /** The table's column for each column of the rows. */
  List<DeclaredColumn> match(TableName table, List<DeclaredColumn> present) {
    List<DeclaredColumn> targets = new ArrayList<>();
    for (String name : schema.fieldNames()) {
      DeclaredColumn target = DeclaredColumn.named(name, present);
      if (target == null) {
        throw DatabaseErrors.noSuchColumn(
            table.toString(), name, present.stream().map(DeclaredColumn::name).toList());
      }
      targets.add(target);
    }
    return targets;
  }

  void insert(TableName table, List<DeclaredColumn> targets) throws SQLException {
    List<DataType> types = schema.toList().stream().map(StructField::dataType).toList();
    String start = "INSERT INTO " + table + " (" + names(targets) + ") VALUES ";
    try (Arena arena = Arena.unlimited();
        RowSender sender = new RowSender(connection, start, types, targets)) {
      BatchStream batches = new Unpacker(types, arena).stream(rows);
      for (Batch batch = batches.next(); batch != null; batch = batches.next()) {
        for (int row = 0; row < batch.size(); row++) {
          sender.add(batch, row);
        }
      }
      sender.flush();
    }
  }

  void copy(TableName from, TableName to, List<DeclaredColumn> targets) throws SQLException {
    String names = names(targets);
    connection.execute("INSERT INTO " + to + " (" + names + ") SELECT " + names + " FROM " + from);
  }

  private String names(List<DeclaredColumn> columns) {
    return columns.stream()
        .map(column -> dialect.quote(column.name()))
        .collect(Collectors.joining(", "));
  }
}
