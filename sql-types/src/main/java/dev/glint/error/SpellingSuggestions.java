package dev.glint.error;

import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/** Finds what a misspelt word was meant to be. */
final class SpellingSuggestions {
  private SpellingSuggestions() {}

  /** The nearest of the words in any letter case, or null if none is close. */
  static @Nullable String nearest(String word, Collection<String> known) {
    String lower = word.toLowerCase(Locale.ROOT);
    ToIntFunction<String> away = other -> distance(lower, other.toLowerCase(Locale.ROOT));
    return known.stream()
        .min(Comparator.comparingInt(away))
        .filter(best -> away.applyAsInt(best) <= 1 + word.length() / 3)
        .orElse(null);
  }

  /** The fewest insertions, deletions and replacements that turn one text into the other. */
  static int distance(String a, String b) {
    int[] row = new int[b.length() + 1];
    Arrays.setAll(row, j -> j);
    for (int i = 1; i <= a.length(); i++) {
      int diagonal = row[0];
      row[0] = i;
      for (int j = 1; j <= b.length(); j++) {
        int replaced = diagonal + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        diagonal = row[j];
        row[j] = Math.min(replaced, Math.min(row[j], row[j - 1]) + 1);
      }
    }
    return row[b.length()];
  }
}
