package dev.glint.formats.csv;

import dev.glint.execution.scan.Split;
import dev.glint.execution.scan.SplitFile;

/** The records of a file that start from one position up to another. */
record Chunk(CsvLayout layout, long from, long to) implements Split {
  @Override
  public long weight() {
    return Math.max(0, Math.min(to, layout.file().length()) - from);
  }

  @Override
  public SplitFile origin() {
    return layout.file().file().origin();
  }
}
