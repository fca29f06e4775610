package dev.glint.jdbc;

import dev.glint.execution.memory.Arena;
import dev.glint.execution.type.TypeOperators;
import dev.glint.execution.vector.BatchBuilder;
import dev.glint.execution.vector.PackedBatch;
import dev.glint.session.run.Schemas;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DataTypes;
import dev.glint.sql.types.StructType;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The few rows of a result that the driver writes itself. */
final class InMemoryRows implements RowSource {
  private final StructType schema;
  private final List<List<@Nullable Object>> rows = new ArrayList<>();

  InMemoryRows(StructType schema) {
    this.schema = schema;
  }

  /**
   * Columns are separated by spaces, each as {@code name:type}, or as {@code name} for a string.
   */
  static InMemoryRows of(String columns) {
    StructType schema = new StructType();
    for (String column : columns.strip().split("\\s+")) {
      String[] parts = column.split(":");
      DataType type =
          switch (parts.length == 1 ? "string" : parts[1]) {
            case "boolean" -> DataTypes.BooleanType;
            case "short" -> DataTypes.ShortType;
            case "int" -> DataTypes.IntegerType;
            case "long" -> DataTypes.LongType;
            default -> DataTypes.StringType;
          };
      schema = schema.add(parts[0], type);
    }
    return new InMemoryRows(schema);
  }

  /** Adds a row of boxed values; those that are left out at its end are NULL. */
  InMemoryRows add(@Nullable Object... values) {
    rows.add(Arrays.asList(Arrays.copyOf(values, schema.size())));
    return this;
  }

  /** Orders the rows by the given columns, counted from 0. */
  InMemoryRows sortedBy(int... columns) {
    // The sort is stable, so the first column goes last.
    for (int i = columns.length - 1; i >= 0; i--) {
      int column = columns[i];
      TypeOperators type = TypeOperators.of(schema.apply(column).dataType());
      rows.sort((a, b) -> type.compareNullable(a.get(column), b.get(column)));
    }
    return this;
  }

  ResultSet toResultSet(ZoneId zone) throws SQLException {
    return new GlintResultSet(this, zone, null, 0);
  }

  @Override
  public StructType schema() {
    return schema;
  }

  @Override
  public @Nullable PackedBatch next() {
    if (rows.isEmpty()) {
      return null;
    }
    try (Arena arena = Arena.unlimited()) {
      BatchBuilder batch = new BatchBuilder(Schemas.types(schema), arena);
      rows.forEach(batch::appendRow);
      rows.clear();
      return PackedBatch.of(batch);
    }
  }

  @Override
  public void close() {}
}
