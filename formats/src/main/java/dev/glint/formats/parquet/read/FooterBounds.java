package dev.glint.formats.parquet.read;

import dev.glint.execution.memory.Arena;
import dev.glint.execution.type.TypeOperators;
import dev.glint.formats.file.ColumnBounds;
import dev.glint.formats.file.DataFile;
import dev.glint.formats.parquet.metadata.ParquetField;
import dev.glint.formats.parquet.metadata.RowGroup;
import dev.glint.formats.parquet.metadata.Statistics;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.StructField;
import dev.glint.sql.types.StructType;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Sums up the statistics of a file's row groups. */
public final class FooterBounds {
  private final ColumnMapping file;
  private final Arena arena;
  private final Map<List<String>, ColumnBounds> found = new LinkedHashMap<>();

  private FooterBounds(ColumnMapping file, Arena arena) {
    this.file = file;
    this.arena = arena;
  }

  /** By the path of each of a schema's plain fields that is outside arrays and maps, in order. */
  public static Map<List<String>, ColumnBounds> of(
      DataFile file, StructType schema, ReadOptions options) {
    try (Arena arena = Arena.unlimited()) {
      FooterBounds bounds = new FooterBounds(new ColumnMapping(file, options), arena);
      bounds.addFields(List.of(), bounds.file.footer().schema(), schema);
      return bounds.found;
    }
  }

  private void addFields(List<String> parent, ParquetField.Struct stored, StructType fields) {
    for (StructField field : fields) {
      List<String> path = new ArrayList<>(parent);
      path.add(field.name());
      ParquetField shape = file.field(stored, field);
      if (shape instanceof ParquetField.Leaf leaf) {
        found.put(path, bounds(leaf, field.dataType()));
      } else if (shape instanceof ParquetField.Struct struct
          && field.dataType() instanceof StructType inner) {
        addFields(path, struct, inner);
      }
    }
  }

  private ColumnBounds bounds(ParquetField.Leaf leaf, DataType type) {
    StatisticsDecoder decoder = new StatisticsDecoder(leaf, type, file, arena);
    TypeOperators order = TypeOperators.of(type);
    Object min = null;
    Object max = null;
    long nulls = 0;
    boolean bounded = true;
    for (RowGroup group : file.footer().groups()) {
      Statistics statistics = group.chunk(leaf).statistics();
      nulls = nulls < 0 || statistics.nulls() < 0 ? -1 : nulls + statistics.nulls();
      Object low = decoder.min(statistics);
      Object high = decoder.max(statistics);
      if (low == null || high == null) {
        bounded &= statistics.nulls() == group.rows();
      } else {
        min = min == null || order.compareBoxed(low, min) < 0 ? low : min;
        max = max == null || order.compareBoxed(high, max) > 0 ? high : max;
      }
    }
    return bounded ? new ColumnBounds(min, max, nulls) : new ColumnBounds(null, null, nulls);
  }
}
