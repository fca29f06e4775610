package dev.glint.formats.parquet.read;

import dev.glint.error.SqlError;
import dev.glint.execution.memory.Arena;
import dev.glint.execution.vector.FlatVector;
import dev.glint.formats.file.Unreadable;
import dev.glint.formats.parquet.encoding.Bitmap;
import dev.glint.formats.parquet.encoding.ByteSpan;
import dev.glint.formats.parquet.encoding.RunDecoder;
import dev.glint.formats.parquet.metadata.ParquetField;
import dev.glint.formats.parquet.metadata.ParquetLimits;
import dev.glint.formats.parquet.metadata.RowGroup;
import dev.glint.sql.types.DataType;
import org.jspecify.annotations.Nullable;

/**
 * Reads a column inside a struct, list or map: its values, and the levels of a window's entries,
 * from which {@link NestedColumn} rebuilds what encloses them.
 */
final class NestedLeaf {
  private static final int BLOCK = 1024;

  private final ParquetField.Leaf leaf;
  private final Arena arena;
  private final PageReader pages;
  private final @Nullable ValueDecoder values;
  private final Bitmap validity;
  private final int[] block = new int[BLOCK];

  private byte[] pageRepetitions = {};
  private byte[] pageDefinitions = {};
  private int pageEntries;
  private int entryCursor;
  private int valueCursor;
  private long nextRow;

  private byte[] repetitions = {};
  private byte[] definitions = {};
  private int entries;

  /** A reader of values of a type, or of the levels alone if that is null. */
  NestedLeaf(
      ParquetField.Leaf leaf,
      @Nullable DataType type,
      ColumnMapping binding,
      PageInput input,
      Arena arena) {
    this.leaf = leaf;
    this.arena = arena;
    this.pages = new PageReader(leaf, input, arena);
    this.values =
        type == null
            ? null
            : new ValueDecoder(leaf, type, binding.conversion(leaf, type), pages, arena);
    this.validity = new Bitmap(arena);
  }

  void open(RowGroup group) {
    pages.open(group);
    if (values != null) {
      values.open();
    }
    pageEntries = 0;
    entryCursor = 0;
    nextRow = 0;
  }

  /** The entries of the rows that were read last. */
  int entries() {
    return entries;
  }

  int repetition(int entry) {
    return repetitions[entry] & 0xFF;
  }

  int definition(int entry) {
    return definitions[entry] & 0xFF;
  }

  SqlError explain(String reason) {
    return pages.explain(new Unreadable(reason));
  }

  /**
   * Reads rows as {@link ColumnReader#read} does.
   *
   * @param present the definition level from which an entry is a row of {@code into}, NULL or not
   * @param into an empty vector, which a reader of levels leaves alone
   */
  void read(long first, int @Nullable [] rows, int count, int present, FlatVector into) {
    try {
      entries = 0;
      for (int done = 0; done < count; ) {
        int length = rows == null ? count : 1;
        while (rows != null
            && done + length < count
            && rows[done + length] == rows[done] + length) {
          length++;
        }
        long start = first + (rows == null ? 0 : rows[done]);
        if (start > nextRow) {
          advance(start - nextRow, null);
        }
        advance(length, into);
        done += length;
      }
      if (values != null) {
        markValues(present);
        values.finishFlat(into, validity);
      }
    } catch (Unreadable e) {
      throw pages.explain(e);
    }
  }

  /** Passes rows, and takes them if there is a vector. A row may go on in the next page. */
  private void advance(long rows, @Nullable FlatVector into) {
    boolean repeated = leaf.repetition() > 0;
    long left = rows;
    while (entryCursor < pageEntries || pages.hasNext() && (left > 0 || repeated)) {
      if (entryCursor == pageEntries) {
        int size = pages.next();
        if (into == null && !repeated && size <= left) {
          left -= size;
          continue;
        }
        loadPage(size);
        Unreadable.unless(
            nextRow > 0 || left < rows || pageRepetitions[0] == 0, "it starts inside a row");
      }
      int end = entryCursor;
      for (; end < pageEntries && (left > 0 || pageRepetitions[end] != 0); end++) {
        left -= pageRepetitions[end] == 0 ? 1 : 0;
      }
      consume(end, into);
      if (end < pageEntries) {
        break;
      }
    }
    Unreadable.unless(left == 0, "its column has fewer rows than its row group");
    nextRow += rows;
  }

  private void consume(int end, @Nullable FlatVector into) {
    int count = countValues(entryCursor, end);
    if (into != null) {
      int length = end - entryCursor;
      int total =
          ParquetLimits.check(
              (long) entries + length, ParquetLimits.BATCH_ENTRIES, "entries in a batch");
      repetitions = arena.grow(repetitions, total);
      definitions = arena.grow(definitions, total);
      System.arraycopy(pageRepetitions, entryCursor, repetitions, entries, length);
      System.arraycopy(pageDefinitions, entryCursor, definitions, entries, length);
      entries = total;
      if (values != null) {
        values.read(valueCursor, count, into);
      }
    }
    valueCursor += count;
    entryCursor = end;
  }

  private int countValues(int from, int to) {
    byte defined = (byte) leaf.defined();
    int count = 0;
    for (int entry = from; entry < to; entry++) {
      count += pageDefinitions[entry] == defined ? 1 : 0;
    }
    return count;
  }

  private void loadPage(int size) {
    ByteSpan encoded = values == null ? pages.load() : values.loadPage();
    pageRepetitions = decode(pages.repetitions(), leaf.repetition(), size, pageRepetitions);
    pageDefinitions = decode(pages.definitions(), leaf.defined(), size, pageDefinitions);
    pageEntries = size;
    entryCursor = 0;
    valueCursor = 0;
    if (values != null) {
      values.startPage(encoded, countValues(0, size), size);
    }
  }

  private byte[] decode(RunDecoder runs, int greatest, int count, byte[] reused) {
    byte[] levels = arena.grow(reused, count);
    for (int done = 0; done < count && greatest > 0; done += BLOCK) {
      int length = Math.min(BLOCK, count - done);
      runs.read(done, length, block, 0);
      int signs = 0;
      for (int i = 0; i < length; i++) {
        signs |= greatest - block[i];
        levels[done + i] = (byte) block[i];
      }
      Unreadable.unless(signs >= 0, "a level is out of range");
    }
    return levels;
  }

  private void markValues(int present) {
    validity.reset(entries);
    int defined = leaf.defined();
    for (int start = 0; start < entries; start += Bitmap.STEP) {
      long bits = 0;
      int length = 0;
      for (int entry = start; entry < Math.min(entries, start + Bitmap.STEP); entry++) {
        int level = definition(entry);
        bits |= (level == defined ? 1L : 0) << length;
        length += level >= present ? 1 : 0;
      }
      validity.append(bits, length);
    }
  }

  ParquetField.Leaf leaf() {
    return leaf;
  }
}
