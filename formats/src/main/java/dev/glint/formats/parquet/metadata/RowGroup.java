package dev.glint.formats.parquet.metadata;

import static dev.glint.formats.parquet.metadata.ThriftReader.I64;
import static dev.glint.formats.parquet.metadata.ThriftReader.LIST;

import dev.glint.formats.file.Unreadable;
import java.util.ArrayList;
import java.util.List;

/** Consecutive rows of a file, with a chunk for each of its columns. */
public record RowGroup(long rows, List<ColumnChunk> chunks) {
  /** Far above any real file, and low enough that sums over a table cannot overflow. */
  private static final long MAX_ROWS = 1L << 36;

  static RowGroup read(ThriftReader in) {
    long rows = -1;
    List<ColumnChunk> chunks = new ArrayList<>();
    for (int field = in.next(0); field != 0; field = in.next(field)) {
      switch (field) {
        case LIST | 1 -> {
          for (int left = in.list(); left > 0; left--) {
            chunks.add(new ColumnChunk(in));
          }
        }
        case I64 | 3 -> rows = in.readLong();
        default -> in.skip(field);
      }
    }
    Unreadable.unless(rows >= 0 && rows <= MAX_ROWS, "a row group has an impossible row count");
    return new RowGroup(rows, chunks);
  }

  public ColumnChunk chunk(ParquetField.Leaf leaf) {
    return chunks.get(leaf.index());
  }
}
