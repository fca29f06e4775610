package dev.glint.functions.string;

import dev.glint.algorithms.EditDistance;
import dev.glint.core.task.Cancellation;
import dev.glint.execution.memory.Arena;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.codec.language.Soundex;

/** Measures of how alike strings look or sound. An instance serves one task. */
final class Similarity {
  private static final Pattern NOT_A_LETTER = Pattern.compile("[^A-Za-z]");

  private final EditDistance distance = new EditDistance(Cancellation::checkCaller);
  private final Arena arena;
  private final ValidText text;

  /** The characters of the two arguments, and how many they are. */
  private final int[][] characters = {new int[0], new int[0]};

  private final int[] lengths = new int[2];

  /** Which characters of the longer string have a match, and those of the shorter that do. */
  private boolean[] taken = {};

  private int[] matched = {};

  Similarity(Arena arena) {
    this.arena = arena;
    this.text = new ValidText(arena);
  }

  private void decode(TextRow row) {
    for (int side = 0; side < 2; side++) {
      int most = text.of(row, side).length();
      if (characters[side].length < most) {
        characters[side] = arena.grow(characters[side], Math.max(64, most + most / 2));
      }
      lengths[side] = text.decode(characters[side]);
    }
  }

  void levenshtein(TextRow row) {
    decode(row);
    row.give(distance.of(characters[0], lengths[0], characters[1], lengths[1], row.integer(2)));
  }

  /** The code; a string that does not start with an ASCII letter is returned as it is. */
  static String soundex(String name) {
    Matcher others = NOT_A_LETTER.matcher(name);
    // In Spark, any other character separates equal sounds, as a vowel does.
    return others.lookingAt() ? name : Soundex.US_ENGLISH.soundex(others.replaceAll("A"));
  }

  void jaroWinkler(TextRow row) {
    decode(row);
    int prefix = Arrays.mismatch(characters[0], 0, lengths[0], characters[1], 0, lengths[1]);
    int first = lengths[0] <= lengths[1] ? 0 : 1;
    double jaro =
        prefix < 0
            ? 1
            : jaro(characters[first], lengths[first], characters[1 - first], lengths[1 - first]);
    row.give(jaro + Math.min(4, prefix) * 0.1 * (1 - jaro));
  }

  private double jaro(int[] shorter, int shorterLength, int[] longer, int longerLength) {
    if (taken.length < longerLength) {
      taken = new boolean[longer.length];
      matched = arena.grow(matched, longer.length);
    }
    Arrays.fill(taken, 0, longerLength, false);
    int reach = Math.max(longerLength / 2 - 1, 0);
    int matches = 0;
    for (int i = 0; i < shorterLength; i++) {
      Cancellation.checkCaller();
      for (int j = Math.max(0, i - reach), end = Math.min(longerLength, i + reach + 1);
          j < end;
          j++) {
        if (longer[j] == shorter[i] && !taken[j]) {
          taken[j] = true;
          matched[matches++] = shorter[i];
          break;
        }
      }
    }
    int misplaced = 0;
    for (int k = 0, j = 0; k < matches; j++) {
      misplaced += taken[j] && matched[k++] != longer[j] ? 1 : 0;
    }
    double count = matches;
    return matches == 0
        ? 0
        : (count / shorterLength + count / longerLength + (count - misplaced / 2.0) / count) / 3;
  }
}
