package dev.glint.formats.parquet.read;

import dev.glint.execution.memory.Arena;
import dev.glint.execution.vector.ConstantVector;
import dev.glint.execution.vector.Vector;
import dev.glint.formats.parquet.metadata.RowGroup;
import dev.glint.sql.types.DataType;
import org.jspecify.annotations.Nullable;

/** A column that a file lacks, and that so is NULL. */
final class MissingColumn implements ColumnReader {
  private final ConstantVector nulls;

  MissingColumn(DataType type, Arena arena) {
    this.nulls = new ConstantVector(type, null, arena);
  }

  @Override
  public void open(RowGroup group) {}

  @Override
  public Vector read(long first, int @Nullable [] rows, int count) {
    return nulls.resize(count);
  }
}
