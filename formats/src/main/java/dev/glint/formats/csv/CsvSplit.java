package dev.glint.formats.csv;

import dev.glint.core.fs.FileRanges;
import dev.glint.execution.scan.Split;
import dev.glint.execution.scan.SplitFile;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Some columns of a chunk whose records should have {@code width} fields. */
record CsvSplit(CsvRange chunk, int width, List<CsvColumn> columns) implements Split {
  @Override
  public long weight() {
    return Math.max(0, Math.min(chunk.to(), chunk.layout().file().length()) - chunk.from());
  }

  @Override
  public SplitFile origin() {
    return chunk.layout().file().file().origin();
  }

  @Override
  public @Nullable FileRanges remoteBytes() {
    return chunk.layout().file().remoteBytes(chunk.from(), chunk.to());
  }
}
