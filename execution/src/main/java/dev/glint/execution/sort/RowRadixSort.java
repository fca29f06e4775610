package dev.glint.execution.sort;

import dev.glint.core.task.Cancellation;
import dev.glint.jit.OutOfLine;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A stable sort of words and the rows beside them, most significant differing bits first. */
public final class RowRadixSort {
  private static final int MAX_INSERTION_SORT_ROWS = 24;
  private static final int MAX_BITS = 11;

  private final long[] words;
  private final int[] rows;
  private final long[] spareWords;
  private final int[] spareRows;
  private final List<int[]> countsByDepth = new ArrayList<>();

  /** A sorter of parts of two arrays; it takes as much memory again. */
  public RowRadixSort(long[] words, int[] rows) {
    this.words = words;
    this.rows = rows;
    this.spareWords = new long[words.length];
    this.spareRows = new int[words.length];
  }

  /** Sorts the elements from {@code from} up to {@code to}. */
  @OutOfLine
  public void sort(int from, int to) {
    sort(from, to, 0);
  }

  @OutOfLine
  private void sort(int from, int to, int depth) {
    if (to - from <= MAX_INSERTION_SORT_ROWS) {
      insertionSort(from, to);
      return;
    }
    Cancellation.checkCaller();
    if (isSorted(from, to)) {
      return;
    }
    long min = words[from];
    long max = min;
    for (int i = from + 1; i < to; i++) {
      min = Math.min(min, words[i]);
      max = Math.max(max, words[i]);
    }
    int bits = Math.min(MAX_BITS, 32 - Integer.numberOfLeadingZeros(to - from));
    int shift = Math.max(0, 64 - Long.numberOfLeadingZeros(max - min) - bits);
    int buckets = (int) ((max - min) >>> shift) + 1;
    int[] ends = distribute(from, to, min, shift, buckets, depth);
    if (shift == 0) {
      return;
    }
    // Neighbouring small buckets are left to one insertion sort, which moves nothing between them.
    int pending = from;
    for (int bucket = 0, start = from; bucket < buckets; start = ends[bucket++]) {
      if (ends[bucket] - start > MAX_INSERTION_SORT_ROWS) {
        insertionSort(pending, start);
        sort(start, ends[bucket], depth + 1);
        pending = ends[bucket];
      }
    }
    insertionSort(pending, to);
  }

  private boolean isSorted(int from, int to) {
    for (int i = from + 1; i < to; i++) {
      if (words[i - 1] > words[i]) {
        return false;
      }
    }
    return true;
  }

  /** Moves each element to its bucket, and returns where the buckets end. */
  @OutOfLine
  private int[] distribute(int from, int to, long min, int shift, int buckets, int depth) {
    if (countsByDepth.size() == depth) {
      countsByDepth.add(new int[1 << MAX_BITS]);
    }
    int[] next = countsByDepth.get(depth);
    Arrays.fill(next, 0, buckets, 0);
    for (int i = from; i < to; i++) {
      next[(int) ((words[i] - min) >>> shift)]++;
    }
    for (int bucket = 0, start = from; bucket < buckets; bucket++) {
      int count = next[bucket];
      next[bucket] = start;
      start += count;
    }
    for (int i = from; i < to; i++) {
      int at = next[(int) ((words[i] - min) >>> shift)]++;
      spareWords[at] = words[i];
      spareRows[at] = rows[i];
    }
    System.arraycopy(spareWords, from, words, from, to - from);
    System.arraycopy(spareRows, from, rows, from, to - from);
    return next;
  }

  private void insertionSort(int from, int to) {
    for (int i = from + 1; i < to; i++) {
      long word = words[i];
      if (words[i - 1] > word) {
        int row = rows[i];
        int at = i;
        do {
          words[at] = words[at - 1];
          rows[at] = rows[at - 1];
          at--;
        } while (at > from && words[at - 1] > word);
        words[at] = word;
        rows[at] = row;
      }
    }
  }
}
