package dev.glint.error;

import dev.glint.algorithms.EditDistance;
import java.util.Collection;
import java.util.Comparator;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/** Finds what a misspelt word was meant to be. */
final class SpellingSuggestions {
  private SpellingSuggestions() {}

  /** The nearest of the words in any letter case, or null if none is close. */
  static @Nullable String nearest(String word, Collection<String> known) {

    ToIntFunction<String> away = other -> EditDistance.ofNames(word, other);
    return known.stream()
        .min(Comparator.comparingInt(away))
        .filter(best -> away.applyAsInt(best) <= 1 + word.length() / 3)
        .orElse(null);
  }
}
