package dev.glint.formats.output;

import dev.glint.error.OutputErrors;
import dev.glint.execution.text.Options;
import dev.glint.spi.format.FileFormat;
import dev.glint.sql.types.CalendarIntervalType;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.StructField;
import dev.glint.sql.types.StructType;
import dev.glint.sql.types.VariantType;
import dev.glint.types.Kind;
import dev.glint.types.Semantics;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/**
 * How rows become files.
 *
 * @param partitionBy the columns that name {@code key=value} folders, and are left out of the files
 */
public record FileLayout(
    FileFormat format,
    StructType schema,
    List<String> partitionBy,
    Options options,
    Semantics semantics) {
  /** The partition columns for a plan, after a space; empty if there are none. */
  public String describeKeys() {
    return partitionBy.isEmpty() ? "" : " partitioned by " + partitionBy;
  }

  /** The positions of the partition columns in the schema. */
  public List<Integer> keyColumns() {
    List<String> names = Arrays.stream(schema.fields()).map(StructField::name).toList();
    Set<String> seen = new HashSet<>();
    for (String name : names) {
      if (!seen.add(comparable(name))) {
        throw OutputErrors.duplicateColumn(name);
      }
    }
    List<Integer> keys = new ArrayList<>();
    for (String name : partitionBy) {
      int column = names.stream().map(this::comparable).toList().indexOf(comparable(name));
      if (column < 0) {
        throw OutputErrors.noSuchPartitionColumn(name, names);
      } else if (keys.contains(column)) {
        throw OutputErrors.duplicateColumn(name);
      }
      DataType type = schema.apply(column).dataType();
      if (Kind.of(type).isNested()
          || type instanceof CalendarIntervalType
          || type instanceof VariantType) {

        throw OutputErrors.partitionColumnType(name, type.sql());
      }
      keys.add(column);
    }
    if (keys.size() == schema.size()) {
      throw OutputErrors.noDataColumns();
    }
    return keys;
  }

  private String comparable(String name) {
    return semantics.caseSensitive() ? name : name.toLowerCase(Locale.ROOT);
  }
}
