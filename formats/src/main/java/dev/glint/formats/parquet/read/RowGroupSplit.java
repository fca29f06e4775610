package dev.glint.formats.parquet.read;

import dev.glint.core.fs.FileRanges;
import dev.glint.execution.scan.Split;
import dev.glint.execution.scan.SplitFile;
import dev.glint.formats.file.DataFile;
import dev.glint.formats.parquet.metadata.FooterCache;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A row group, or a part of a very large one.
 *
 * @param extents what is read of a remote file
 * @param footer for a remote file's first split, what a task reads if it has to read the footer
 */
record RowGroupSplit(
    DataFile file,
    int group,
    RowRange rows,
    List<FileRanges.Extent> extents,
    FileRanges.@Nullable Extent footer)
    implements Split {
  RowGroupSplit(DataFile file, int group, RowRange rows) {
    this(file, group, rows, List.of(), null);
  }

  @Override
  public long weight() {
    return rows.end() - rows.start();
  }

  @Override
  public SplitFile origin() {
    return file.origin();
  }

  @Override
  public @Nullable FileRanges remoteBytes() {
    List<FileRanges.Extent> all = new ArrayList<>(extents);
    if (footer != null && !FooterCache.has(file)) {
      all.add(footer);
    }
    return file.remoteBytes(all);
  }
}
