package dev.glint.execution.sort;

import dev.glint.core.task.Cancellation;
import dev.glint.execution.expression.SortKey;
import dev.glint.execution.type.NormalizedKeys;
import dev.glint.execution.type.TypeOperators;
import dev.glint.execution.vector.FlatVector;
import dev.glint.execution.vector.Rows;
import dev.glint.execution.vector.VectorOrder;
import dev.glint.jit.OutOfLine;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds the stable order of rows in memory. It sorts by the first {@link NormalizedKeys word} of
 * the first key, and then each run of ties by the next word or key, so most rows are never compared
 * whole.
 */
public final class RowSorter {
  /** The heap that sorting takes for each row. */
  public static final int BYTES_PER_ROW = 24;

  /** Long strings that agree this far are compared whole, which bounds the recursion. */
  private static final int MAX_WORDS = 24;

  private final FlatVector[] values;
  private final SortKey[] keys;
  private final TypeOperators[] types;
  private final @Nullable NormalizedKeys[] normalized;
  private final int[] rows;
  private final long[] words;
  private final RowRadixSort radix;

  private RowSorter(FlatVector[] values, List<SortKey> keys, int count) {
    this.values = values;
    this.keys = keys.toArray(new SortKey[0]);
    this.types = new TypeOperators[this.keys.length];
    this.normalized = new NormalizedKeys[this.keys.length];
    for (int key = 0; key < normalized.length; key++) {
      types[key] = TypeOperators.of(values[key].type());
      normalized[key] = types[key].normalizedKeys();
    }
    this.rows = Rows.sequence(new int[count], 0, count);
    this.words = new long[count];
    this.radix = new RowRadixSort(words, rows);
  }

  /** The first {@code count} rows of the evaluated keys, in order. */
  public static int[] order(FlatVector[] values, List<SortKey> keys, int count) {
    RowSorter sorter = new RowSorter(values, keys, count);
    sorter.sortByKey(0, 0, count);
    return sorter.rows;
  }

  @OutOfLine
  private void sortByKey(int key, int from, int to) {
    if (key == keys.length || to - from < 2) {
      return;
    }
    int start = from;
    int end = to;
    if (values[key].mayHaveNulls()) {
      int nulls = separateNulls(key, from, to);
      if (keys[key].nullsFirst()) {
        start += nulls;
        sortByKey(key + 1, from, start);
      } else {
        end -= nulls;
        sortByKey(key + 1, end, to);
      }
    }
    if (end - start > 1) {
      sortByWord(key, 0, start, end);
    }
  }

  @OutOfLine
  private int separateNulls(int key, int from, int to) {
    long ofNull = keys[key].nullsFirst() ? -1 : 1;
    int nulls = 0;
    for (int i = from; i < to; i++) {
      boolean isNull = values[key].isNull(rows[i]);
      words[i] = isNull ? ofNull : 0;
      nulls += isNull ? 1 : 0;
    }
    radix.sort(from, to);
    return nulls;
  }

  @OutOfLine
  private void sortByWord(int key, int depth, int from, int to) {
    NormalizedKeys encoding = normalized[key];
    if (encoding == null || depth == MAX_WORDS) {
      sortByComparing(key, from, to);
      return;
    }
    FlatVector column = values[key];
    long flip = keys[key].descending() ? -1 : 0;
    encoding.extract(column, depth, flip, rows, from, to, words);
    radix.sort(from, to);
    if (key + 1 == keys.length && encoding.isOneWord()) {
      return;
    }
    for (int start = from, end; start < to; start = end) {
      long word = words[start];
      end = start + 1;
      while (end < to && words[end] == word) {
        end++;
      }
      if (end - start > 1 && encoding.continues(depth, word ^ flip)) {
        sortByWord(key, depth + 1, start, end);
      } else {
        sortByKey(key + 1, start, end);
      }
    }
  }

  private void sortByComparing(int key, int from, int to) {
    FlatVector column = values[key];
    VectorOrder order = types[key].order();
    Comparator<Integer> ascending =
        (a, b) -> {
          Cancellation.checkCaller();
          return order.compareValues(column, a, column, b);
        };
    Integer[] boxed = new Integer[to - from];
    Arrays.setAll(boxed, i -> rows[from + i]);
    Arrays.sort(boxed, keys[key].descending() ? ascending.reversed() : ascending);
    for (int i = from; i < to; i++) {
      rows[i] = boxed[i - from];
    }
    for (int start = from, end; start < to; start = end) {
      end = start + 1;
      while (end < to && order.compareValues(column, rows[start], column, rows[end]) == 0) {
        end++;
      }
      sortByKey(key + 1, start, end);
    }
  }
}
