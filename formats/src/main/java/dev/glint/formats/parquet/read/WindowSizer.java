package dev.glint.formats.parquet.read;

import dev.glint.execution.memory.BufferLimits;
import dev.glint.formats.file.Unreadable;
import dev.glint.formats.parquet.metadata.ColumnChunk;
import dev.glint.formats.parquet.metadata.Encoding;
import dev.glint.formats.parquet.metadata.PageHeader;
import dev.glint.formats.parquet.metadata.PageIndex;
import dev.glint.formats.parquet.metadata.ParquetField;
import dev.glint.formats.parquet.metadata.PhysicalType;
import dev.glint.formats.parquet.metadata.RowGroup;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Chooses how many rows of a row group are read at a time, so that they decode to about a batch's
 * bytes. The footer gives the average width. In a large chunk of strings or lists the wide rows may
 * lie together, so there the headers of the pages ahead are read too.
 */
final class WindowSizer {
  /** A chunk up to so many batches' bytes fits in memory however its widths are spread. */
  private static final int MAX_BATCHES_PER_SMALL_CHUNK = 4;

  private final PageInput input;
  private final int maxRows;
  private final BufferLimits limits;
  private final List<PageCursor> cursors = new ArrayList<>();
  private int averageRows;

  WindowSizer(PageInput input, int maxRows, BufferLimits limits) {
    this.input = input;
    this.maxRows = maxRows;
    this.limits = limits;
  }

  /** Starts on a row group, of which these top-level and nested columns are read. */
  void open(RowGroup group, List<ParquetField.Leaf> flat, List<ParquetField.Leaf> nested) {
    cursors.clear();
    double bytes = 0;
    for (ParquetField.Leaf leaf : flat) {
      bytes += add(group, leaf, !group.chunk(leaf).onlyDictionary());
    }
    for (ParquetField.Leaf leaf : nested) {
      bytes += add(group, leaf, true);
    }
    averageRows = limits.rowsOfBytes((long) (bytes / (double) Math.max(1, group.rows())), maxRows);
  }

  /** The end of the window that starts at a row, which lies after every earlier window. */
  long windowEnd(long start) {
    long end = start + averageRows;
    for (int i = 0; i < cursors.size(); i++) {
      end = cursors.get(i).windowEnd(start, end);
    }
    return end;
  }

  /**
   * Returns the bytes that a chunk decodes to, and follows its pages if those are many.
   *
   * @param copiesDictionary whether values from a dictionary may be copied for each row
   */
  private double add(RowGroup group, ParquetField.Leaf leaf, boolean copiesDictionary) {
    ColumnChunk chunk = group.chunk(leaf);
    boolean isText = leaf.type() == PhysicalType.BYTE_ARRAY;
    double bytes = Math.max((double) chunk.decodedBytes(), 4.0 * (double) chunk.values());
    if (chunk.values() == 0 || (isText ? !copiesDictionary : leaf.repetition() == 0)) {
      return bytes;
    }
    try {
      long entryBytes = isText ? dictionaryEntryBytes(chunk) : Long.BYTES;
      bytes = Math.max(bytes, (double) entryBytes * (double) chunk.values());
      if (bytes > (double) (MAX_BATCHES_PER_SMALL_CHUNK * limits.batchBytes())) {
        long[] firstRows =
            leaf.repetition() == 0
                ? null
                : PageIndex.readFirstRows(input.file(), chunk, group.rows());
        if (leaf.repetition() == 0 || firstRows != null) {
          cursors.add(new PageCursor(chunk, entryBytes, firstRows));
        }
      }
    } catch (Unreadable reportedIfTheColumnIsRead) {
      return bytes;
    }
    return bytes;
  }

  private long dictionaryEntryBytes(ColumnChunk chunk) {
    PageHeader first = input.header(chunk.start(), chunk);
    return first.isDictionary() ? first.decodedBytes() / Math.max(1, first.values()) : 0;
  }

  /** The rows of a page, and the bytes that each decodes to on average. */
  private record PageRows(long first, long end, long rowBytes) {}

  /** The pages of a chunk from the current window on, as far as they have been looked at. */
  private final class PageCursor {
    private final ColumnChunk chunk;
    private final long entryBytes;
    private final long @Nullable [] firstRows;
    private final List<PageRows> ahead = new ArrayList<>();
    private long position;
    private long entriesLeft;
    private long rowsSeen;
    private int pagesSeen;

    /** {@code firstRows} is null for a column that has one entry for each row. */
    PageCursor(ColumnChunk chunk, long entryBytes, long @Nullable [] firstRows) {
      this.chunk = chunk;
      this.entryBytes = entryBytes;
      this.firstRows = firstRows;
      this.position = chunk.start();
      this.entriesLeft = chunk.values();
    }

    long windowEnd(long start, long wantedEnd) {
      while (!ahead.isEmpty() && ahead.get(0).end() <= start) {
        ahead.remove(0);
      }
      long room = limits.batchBytes();
      for (int i = 0; i < ahead.size() || readPage(start); i++) {
        PageRows page = ahead.get(i);
        long from = Math.max(start, page.first());
        long rows = Math.min(wantedEnd, page.end()) - from;
        if (rows > room / page.rowBytes()) {
          return Math.max(start + 1, from + room / page.rowBytes());
        } else if (page.end() >= wantedEnd) {
          break;
        }
        room -= rows * page.rowBytes();
      }
      return wantedEnd;
    }

    /** Adds the next page that has rows from {@code start} on; false if there is none. */
    private boolean readPage(long start) {
      try {
        while (entriesLeft > 0 && (firstRows == null || pagesSeen + 1 < firstRows.length)) {
          PageHeader header = input.header(position, chunk);
          position += (long) header.length() + header.storedBytes();
          if (header.isData()) {
            long first = rowsSeen;
            entriesLeft -= header.values();
            rowsSeen = firstRows == null ? first + header.values() : firstRows[++pagesSeen];
            if (rowsSeen > Math.max(first, start)) {
              return ahead.add(
                  new PageRows(first, rowsSeen, 1 + bytesOf(header) / (rowsSeen - first)));
            }
          }
        }
      } catch (Unreadable reportedIfTheColumnIsRead) {
        entriesLeft = 0;
      }
      return false;
    }

    private long bytesOf(PageHeader header) {
      return header.encoding() == Encoding.PLAIN
          ? header.decodedBytes()
          : Math.max(header.decodedBytes(), entryBytes * header.values());
    }
  }
}
