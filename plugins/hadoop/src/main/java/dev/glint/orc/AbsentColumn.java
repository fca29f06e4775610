package dev.glint.orc;

import dev.glint.execution.vector.ConstantVector;
import dev.glint.execution.vector.FlatVector;
import dev.glint.execution.vector.Vector;

/** NULLs, for a column that the file lacks or a field that the query does not read. */
record AbsentColumn(ConstantVector nulls) implements OrcColumn {
  @Override
  public void read(int count, FlatVector out) {
    out.appendAll(nulls.resize(count));
  }

  @Override
  public Vector nextWindow(int count, FlatVector spare) {
    return nulls.resize(count);
  }

  @Override
  public void skip(long count) {}

  @Override
  public void seek(int group) {}
}
