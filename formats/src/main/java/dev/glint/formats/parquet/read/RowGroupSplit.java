package dev.glint.formats.parquet.read;

import dev.glint.execution.scan.Split;
import dev.glint.execution.scan.SplitFile;
import dev.glint.formats.file.DataFile;

/** A row group, or a part of a very large one. */
record RowGroupSplit(DataFile file, int group, RowRange rows) implements Split {
  @Override
  public long weight() {
    return rows.end() - rows.start();
  }

  @Override
  public SplitFile origin() {
    return file.origin();
  }
}
