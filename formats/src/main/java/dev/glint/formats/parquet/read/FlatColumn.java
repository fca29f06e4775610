package dev.glint.formats.parquet.read;

import dev.glint.execution.memory.Arena;
import dev.glint.execution.memory.Memory;
import dev.glint.execution.vector.FlatVector;
import dev.glint.execution.vector.Vector;
import dev.glint.formats.file.Unreadable;
import dev.glint.formats.parquet.encoding.Bitmap;
import dev.glint.formats.parquet.encoding.ByteSpan;
import dev.glint.formats.parquet.metadata.PageHeader;
import dev.glint.formats.parquet.metadata.ParquetField;
import dev.glint.formats.parquet.metadata.RowGroup;
import dev.glint.jit.OutOfLine;
import dev.glint.sql.types.DataType;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Reads a column outside any struct or list. Its definition levels are bits, so a page's levels
 * become one bitmap, in which the rank of a row is the position of its value.
 */
final class FlatColumn implements ColumnReader {
  private final boolean optional;
  private final Arena arena;
  private final PageReader pages;
  private final ValueDecoder values;
  private final FlatVector vector;
  private final Bitmap pageValidity;
  private final Bitmap validity;
  private long pageStart;
  private long pageEnd;
  private boolean pageHasNulls;

  /** How many values come before each word of {@link #pageValidity}. */
  private int[] ranks = {};

  private int[] positions = {};

  FlatColumn(
      ParquetField.Leaf leaf, DataType type, ColumnMapping binding, PageInput input, Arena arena) {
    this.optional = leaf.defined() > 0;
    this.arena = arena;
    this.pages = new PageReader(leaf, input, arena);
    this.values = new ValueDecoder(leaf, type, binding.conversion(leaf, type), pages, arena);
    this.vector = FlatVector.of(type, arena);
    this.pageValidity = new Bitmap(arena);
    this.validity = new Bitmap(arena);
  }

  @Override
  public void open(RowGroup group) {
    pages.open(group);
    values.open();
    pageEnd = 0;
  }

  /**
   * The values that a newly opened chunk can hold besides NULL, or null if they are not known or
   * are more than {@code most}.
   */
  @Nullable FlatVector completeDictionary(long most) {
    try {
      PageHeader header = pages.chunk().onlyDictionary() ? pages.dictionaryHeader() : null;
      return header == null || header.values() > most ? null : values.loadDictionary(header);
    } catch (Unreadable e) {
      throw pages.explain(e);
    }
  }

  /** How many values a newly opened chunk's dictionary has, or -1 if it has none. */
  int dictionarySize() {
    try {
      PageHeader header = pages.dictionaryHeader();
      return header == null ? -1 : header.values();
    } catch (Unreadable e) {
      throw pages.explain(e);
    }
  }

  @Override
  @OutOfLine
  public Vector read(long first, int @Nullable [] rows, int count) {
    try {
      vector.reset();
      validity.reset(count);
      for (int done = 0; done < count; ) {
        seek(first + (rows == null ? done : rows[done]));
        int shift = (int) (first - pageStart);
        int limit = (int) (pageEnd - first);
        if (pageHasNulls) {
          validity.appendRun(true, done - validity.size());
        }
        int end = rows == null ? Math.min(count, limit) : rowsBelow(rows, done, count, limit);
        if (rows == null) {
          readRange(shift + done, end - done);
        } else {
          readRows(rows, done, end, shift);
        }
        done = end;
      }
      if (validity.size() == 0) {
        return values.finish(vector, null);
      }
      validity.appendRun(true, count - validity.size());
      return values.finish(vector, validity);
    } catch (Unreadable e) {
      throw pages.explain(e);
    }
  }

  private static int rowsBelow(int[] rows, int from, int count, int limit) {
    if (rows[count - 1] < limit) {
      return count;
    }
    int found = Arrays.binarySearch(rows, from, count, limit);
    return found < 0 ? ~found : found;
  }

  @OutOfLine
  private void readRange(int from, int count) {
    if (pageHasNulls) {
      validity.appendFrom(pageValidity.address(), from, count);
      int position = rank(from);
      values.read(position, rank(from + count) - position, vector);
    } else {
      values.read(from, count, vector);
    }
  }

  @OutOfLine
  private void readRows(int[] rows, int from, int to, int shift) {
    positions = arena.grow(positions, to - from);
    int count = pageHasNulls ? rankAll(rows, from, to, shift) : shiftAll(rows, from, to, shift);
    values.gather(positions, count, vector);
  }

  private int shiftAll(int[] rows, int from, int to, int shift) {
    int[] shifted = positions;
    System.arraycopy(rows, from, shifted, 0, to - from);
    for (int i = 0; i < to - from; i++) {
      shifted[i] += shift;
    }
    return to - from;
  }

  /** Notes which rows have a value, and lists the positions of those; returns their number. */
  private int rankAll(int[] rows, int from, int to, int shift) {
    long bits = pageValidity.address();
    int[] before = ranks;
    int[] ranked = positions;
    int count = 0;
    for (int start = from; start < to; start += Bitmap.STEP) {
      int length = Math.min(Bitmap.STEP, to - start);
      long present = 0;
      for (int i = 0; i < length; i++) {
        int row = rows[start + i] + shift;
        long word = Memory.getLong(bits + 8L * (row >>> 6));
        long bit = word >>> row & 1;
        ranked[count] = before[row >>> 6] + Long.bitCount(word & ~(-1L << row));
        count += (int) bit;
        present |= bit << i;
      }
      validity.append(present, length);
    }
    return count;
  }

  private int rank(int row) {
    long word = Memory.getLong(pageValidity.address() + 8L * (row >>> 6));
    return ranks[row >>> 6] + Long.bitCount(word & ~(-1L << row));
  }

  private void seek(long row) {
    if (row < pageEnd) {
      return;
    }
    int entries;
    do {
      entries = pages.next();
      pageStart = pageEnd;
      pageEnd += entries;
    } while (row >= pageEnd);
    ByteSpan encoded = values.loadPage();
    pageHasNulls = optional && !pages.definitions().isConstant(1, entries);
    int count = pageHasNulls ? readValidity(entries) : entries;
    pageHasNulls = count < entries;
    values.startPage(encoded, count, entries);
  }

  @OutOfLine
  private int readValidity(int entries) {
    pageValidity.reset(entries);
    pages.definitions().readBits(entries, pageValidity);
    int words = (entries >>> 6) + 1;
    ranks = arena.grow(ranks, words);
    long bits = pageValidity.address();
    int count = 0;
    for (int word = 0; word < words; word++) {
      ranks[word] = count;
      count += Long.bitCount(Memory.getLong(bits + 8L * word));
    }
    return rank(entries);
  }
}
