package dev.glint.functions.string;

import dev.glint.core.task.Cancellation;
import java.util.Arrays;
import java.util.BitSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.codec.language.Soundex;

/** Measures of how alike strings look or sound. */
final class Similarity {
  private static final Pattern NOT_A_LETTER = Pattern.compile("[^A-Za-z]");

  private Similarity() {}

  /** The code; a string that does not start with an ASCII letter is returned as it is. */
  static String soundex(String name) {
    Matcher others = NOT_A_LETTER.matcher(name);
    // In Spark, any other character separates equal sounds, as a vowel does.
    return others.lookingAt() ? name : Soundex.US_ENGLISH.soundex(others.replaceAll("A"));
  }

  static double jaroWinkler(String left, String right) {
    if (left.equals(right)) {
      return 1;
    }
    int[] a = left.codePoints().toArray();
    int[] b = right.codePoints().toArray();
    double jaro = a.length <= b.length ? jaro(a, b) : jaro(b, a);
    int prefix = Math.min(4, Arrays.mismatch(a, b));
    return jaro + prefix * 0.1 * (1 - jaro);
  }

  private static double jaro(int[] shorter, int[] longer) {
    int reach = Math.max(longer.length / 2 - 1, 0);
    BitSet taken = new BitSet();
    int[] matched = new int[shorter.length];
    int matches = 0;
    for (int i = 0; i < shorter.length; i++) {
      Cancellation.checkCaller();
      for (int j = Math.max(0, i - reach); j <= Math.min(longer.length - 1, i + reach); j++) {
        if (longer[j] == shorter[i] && !taken.get(j)) {
          taken.set(j);
          matched[matches++] = shorter[i];
          break;
        }
      }
    }
    int misplaced = 0;
    for (int k = 0, j = taken.nextSetBit(0); k < matches; k++, j = taken.nextSetBit(j + 1)) {
      misplaced += matched[k] == longer[j] ? 0 : 1;
    }
    double count = matches;
    return matches == 0
        ? 0
        : (count / shorter.length + count / longer.length + (count - misplaced / 2.0) / count) / 3;
  }
}
