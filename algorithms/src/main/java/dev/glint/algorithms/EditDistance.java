package dev.glint.algorithms;

import java.util.Arrays;
import java.util.Locale;

/**
 * Levenshtein's distance: the fewest insertions, deletions and replacements of code points. It uses
 * Myers's bit vectors, which fill 64 cells of the usual table at once. An instance belongs to one
 * thread.
 */
public final class EditDistance {
  private static final int SLOTS = 256;

  private final Runnable checkpoint;

  /** For each character of the present 64, the places that hold it; see {@link #slotOf}. */
  private final long[] places = new long[2 * SLOTS];

  private final int[] occupants = new int[SLOTS];
  private final int[] usedSlots = new int[Long.SIZE];

  /** For each column, how much the last row so far rises from the column before: -1, 0 or 1. */
  private byte[] rises = new byte[64];

  /** {@code checkpoint} runs before each pass over a string, and may throw to stop the work. */
  public EditDistance(Runnable checkpoint) {
    this.checkpoint = checkpoint;
  }

  /** The distance in any letter case, for finding what a short, misspelt name was meant to be. */
  public static int ofNames(String left, String right) {
    int[] a = left.toLowerCase(Locale.ROOT).codePoints().toArray();
    int[] b = right.toLowerCase(Locale.ROOT).codePoints().toArray();
    return new EditDistance(() -> {}).of(a, a.length, b, b.length, Integer.MAX_VALUE);
  }

  /** The distance between the starts of two arrays, or -1 if it is above {@code threshold}. */
  public int of(int[] left, int leftLength, int[] right, int rightLength, int threshold) {
    if (Math.abs(leftLength - rightLength) > threshold) {
      return -1;
    }
    rises = rises.length < rightLength ? new byte[rightLength] : rises;
    Arrays.fill(rises, 0, rightLength, (byte) 1);
    int total = rightLength;
    for (int first = 0; first < leftLength; first += Long.SIZE) {
      checkpoint.run();
      int rows = Math.min(Long.SIZE, leftLength - first);
      for (int i = 0; i < rows; i++) {
        int slot = slotOf(left[first + i]);
        if (slot >= SLOTS) {
          occupants[slot - SLOTS] = left[first + i];
        }
        places[slot] |= 1L << i;
        usedSlots[i] = slot;
      }
      total = advance(rows, right, rightLength);
      for (int i = 0; i < rows; i++) {
        places[usedSlots[i]] = 0;
      }
    }
    return leftLength + total > threshold ? -1 : leftLength + total;
  }

  /** A small character is its own slot. The others follow, by open addressing. */
  private int slotOf(int character) {
    int slot = character % SLOTS;
    while (character >= SLOTS && places[SLOTS + slot] != 0 && occupants[slot] != character) {
      slot = (slot + 1) % SLOTS;
    }
    return character < SLOTS ? character : SLOTS + slot;
  }

  /** Moves the {@link #rises} down by some rows of the table, and returns their sum. */
  private int advance(int rows, int[] columns, int count) {
    // The rows in which the present column rises from the row before, and those in which it falls.
    long up = -1;
    long down = 0;
    int total = 0;
    for (int j = 0; j < count; j++) {
      long equal = places[slotOf(columns[j])];
      long topFalls = (long) rises[j] >>> 63;
      long topRises = (long) -rises[j] >>> 63;
      long vertical = equal | down;
      equal |= topFalls;
      long horizontal = (((equal & up) + up) ^ up) | equal;
      long rightUp = down | ~(horizontal | up);
      long rightDown = up & horizontal;
      rises[j] = (byte) ((rightUp >>> (rows - 1) & 1) - (rightDown >>> (rows - 1) & 1));
      total += rises[j];
      rightUp = rightUp << 1 | topRises;
      up = (rightDown << 1 | topFalls) | ~(vertical | rightUp);
      down = rightUp & vertical;
    }
    return total;
  }
}
