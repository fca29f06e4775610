package dev.glint.execution.text;

import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.Set;

/**
 * What people, spreadsheets and databases write where a number, a date or a truth value is missing.
 * In a column of text these are ordinary words.
 */
public final class MissingValues {
  private static final int LONGEST = 12;
  private static final Set<String> WORDS =
      Set.of(
          ("- -- --- \u2013 \u2014 . .. ? na n/a n.a. n.a <na> nat null (null) <null> [null] \\n none nil"
                  + " (blank) missing #n/a #na #nv #null! #div/0! #value! #ref! #num! #name? #error!")
              .split(" "));

  private MissingValues() {}

  public static boolean matches(byte[] bytes, int from, int to) {
    return to > from
        && to - from <= LONGEST
        && (bytes[from] < '0' || bytes[from] > '9')
        && (bytes[to - 1] < '0' || bytes[to - 1] > '9')
        && matches(new String(bytes, from, to - from, StandardCharsets.UTF_8));
  }

  public static boolean matches(String text) {
    return text.length() <= LONGEST && WORDS.contains(text.strip().toLowerCase(Locale.ROOT));
  }
}
