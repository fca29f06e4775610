package dev.glint.formats.parquet.metadata;

import static dev.glint.formats.parquet.metadata.ThriftReader.I64;
import static dev.glint.formats.parquet.metadata.ThriftReader.LIST;

import dev.glint.formats.file.DataFile;
import dev.glint.formats.file.OpenFile;
import dev.glint.formats.file.Unreadable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The rows and the statistics of each page of a chunk.
 *
 * @param firstRows where each page starts in its row group, and then the group's row count
 */
public record PageIndex(long[] firstRows, List<Statistics> pages) {
  /** The index of a column outside any list, or null if the chunk has none. */
  public static @Nullable PageIndex read(OpenFile file, ColumnChunk chunk, long rows) {
    if (!isWorthReading(file.file(), chunk)) {
      return null;
    }
    long[] firstRows = readFirstRows(reader(file, chunk.offsetIndex()), rows);
    return new PageIndex(firstRows, readStatistics(reader(file, chunk.columnIndex()), firstRows));
  }

  /** Whether a chunk has an index, and that is not a request for what its statistics have said. */
  public static boolean isWorthReading(DataFile file, ColumnChunk chunk) {
    return chunk.offsetIndex().liesIn(file.size())
        && chunk.columnIndex().liesIn(file.size())
        && !(chunk.mayBeOnePage() && file.isRemote());
  }

  /** The {@link #firstRows} of any column, or null if the chunk has no offset index. */
  public static long @Nullable [] readFirstRows(OpenFile file, ColumnChunk chunk, long rows) {
    return chunk.offsetIndex().liesIn(file.file().size())
        ? readFirstRows(reader(file, chunk.offsetIndex()), rows)
        : null;
  }

  private static ThriftReader reader(OpenFile file, FileRegion region) {
    int length = ParquetLimits.check(region.length(), ParquetLimits.PAGE_INDEX_BYTES, "bytes");
    return new ThriftReader(file.read(region.offset(), length), length);
  }

  private static long[] readFirstRows(ThriftReader in, long rows) {
    long[] firstRows = new long[1];
    for (int field = in.next(0); field != 0; field = in.next(field)) {
      if (field == (LIST | 1)) {
        firstRows = new long[in.list() + 1];
        for (int page = 0; page < firstRows.length - 1; page++) {
          firstRows[page] = readFirstRow(in);
        }
      } else {
        in.skip(field);
      }
    }
    firstRows[firstRows.length - 1] = rows;
    Unreadable.unless(firstRows[0] == 0, "its first page does not start at the first row");
    for (int page = 1; page < firstRows.length; page++) {
      Unreadable.unless(firstRows[page - 1] <= firstRows[page], "its pages are out of order");
    }
    return firstRows;
  }

  private static long readFirstRow(ThriftReader in) {
    long firstRow = -1;
    for (int field = in.next(0); field != 0; field = in.next(field)) {
      if (field == (I64 | 3)) {
        firstRow = in.readLong();
      } else {
        in.skip(field);
      }
    }
    return firstRow;
  }

  private static List<Statistics> readStatistics(ThriftReader in, long[] firstRows) {
    int count = firstRows.length - 1;
    boolean[] onlyNulls = new boolean[count];
    byte[][] mins = new byte[count][];
    byte[][] maxes = new byte[count][];
    long[] nulls = new long[count];
    Arrays.fill(nulls, -1);
    for (int field = in.next(0); field != 0; field = in.next(field)) {
      if (field != (LIST | 1)
          && field != (LIST | 2)
          && field != (LIST | 3)
          && field != (LIST | 5)) {
        in.skip(field);
        continue;
      }
      Unreadable.unless(in.list() == count, "its lists differ in their number of pages");
      for (int page = 0; page < count; page++) {
        switch (field) {
          case LIST | 1 -> onlyNulls[page] = in.readByte() == 1;
          case LIST | 2 -> mins[page] = in.readBinary();
          case LIST | 3 -> maxes[page] = in.readBinary();
          default -> nulls[page] = in.readLong();
        }
      }
    }
    List<Statistics> pages = new ArrayList<>(count);
    for (int page = 0; page < count; page++) {
      // Some writers mark a page as all NULL when it merely has no statistics, so only a count of
      // NULLs is believed.
      pages.add(
          onlyNulls[page]
              ? new Statistics(
                  null,
                  null,
                  false,
                  nulls[page] > 0 ? nulls[page] : -1,
                  -1,
                  Statistics.Exactness.UNSTATED)
              : new Statistics(
                  mins[page], maxes[page], false, nulls[page], -1, Statistics.Exactness.UNSTATED));
    }
    return pages;
  }
}
