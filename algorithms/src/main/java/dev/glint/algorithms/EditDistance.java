package dev.glint.algorithms;

import java.util.Arrays;
import java.util.Locale;

/** Levenshtein's distance: the fewest insertions, deletions and replacements of code points. */
public final class EditDistance {
  private EditDistance() {}

  /** The distance in any letter case, for finding what a short, misspelt name was meant to be. */
  public static int ofNames(String left, String right) {
    return of(
        left.toLowerCase(Locale.ROOT), right.toLowerCase(Locale.ROOT), Integer.MAX_VALUE, () -> {});
  }

  /**
   * The distance, or -1 if it is above {@code threshold}.
   *
   * @param checkpoint runs before each pass over {@code right}, and may throw to stop the work
   */
  public static int of(String left, String right, int threshold, Runnable checkpoint) {
    int[] a = left.codePoints().toArray();
    int[] b = right.codePoints().toArray();
    if (Math.abs(a.length - b.length) > threshold) {
      return -1;
    }
    int[] costs = new int[b.length + 1];
    Arrays.setAll(costs, j -> j);
    for (int i = 0; i < a.length; i++) {
      checkpoint.run();
      int diagonal = costs[0]++;
      for (int j = 0; j < b.length; j++) {
        int replaced = diagonal + (a[i] == b[j] ? 0 : 1);
        diagonal = costs[j + 1];
        costs[j + 1] = Math.min(replaced, Math.min(costs[j], diagonal) + 1);
      }
    }
    return costs[b.length] > threshold ? -1 : costs[b.length];
  }
}
